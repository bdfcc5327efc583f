package popreg.intake.navet;

/** A value of a Navet record that the register needs. No name or street address is among them. */
enum Term {
  SECRECY("Sekretessmarkering"),
  PROTECTED_REGISTRATION("SkyddadFolkbokforing"),
  OTHER_NUMBER("Personpost/HanvisningsPersonNr"),
  EXIT("Personpost/Avregistrering/AvregistreringsorsakKod"),
  EXIT_DATE("Personpost/Avregistrering/Avregistreringsdatum"),
  FOUND_DEAD_DATE("Personpost/Avregistrering/AntraffadDod"),
  BIRTH_DATE("Personpost/Fodelsedatum"),
  ADDRESS_DATE("Personpost/Folkbokforing/Folkbokforingsdatum"),
  COUNTY("Personpost/Folkbokforing/LanKod"),
  MUNICIPALITY("Personpost/Folkbokforing/KommunKod"),
  PROPERTY("Personpost/Folkbokforing/Fastighetsbeteckning"),
  ENTRANCE("Personpost/Folkbokforing/Trappuppgang"),
  FLAT("Personpost/Folkbokforing/Lagenhet"),
  ADDRESS_TYPE("Personpost/Folkbokforing/Folkbokforingstyp"),
  PROPERTY_KEY("Personpost/Adresser/Riksnycklar/FastighetsId"),
  DWELLING_KEY("Personpost/Adresser/Riksnycklar/LagenhetsId"),
  PROPERTY_UUID("Personpost/Adresser/UUID/Fastighet"),
  DWELLING_UUID("Personpost/Adresser/UUID/Lagenhet"),
  CIVIL_STATUS("Personpost/Civilstand/CivilstandKod"),
  CIVIL_STATUS_DATE("Personpost/Civilstand/Civilstandsdatum"),
  IMMIGRATION_DATE("Personpost/Invandring/Invandringsdatum"),
  FROM_COUNTRY("Sarlosning/SarInvandring/InvandringslandKod"),
  TO_COUNTRY("Sarlosning/Utvandring/UtvandringslandKod"),
  UNTRACEABLE("Sarlosning/Avregistrering/AvregistreringsorsakKod"),

  // These are worked out from several elements.
  BIRTH_COUNTRY(""),
  MUNICIPALITY_BEFORE(""),
  MOTHER(""),
  FATHER(""),
  PARTNER(""),
  /** Codes with spaces between, the latest last. */
  CITIZENSHIPS(""),
  /**
   * When the register had seen the person emigrate, under an old number or in another kind of file.
   */
  EMIGRATED(""),
  /**
   * All earlier numbers with spaces between, if a record names several or the old number's record
   * names the new.
   */
  EARLIER_NUMBERS("");

  final String path;

  Term(String path) {
    this.path = path;
  }

  boolean isDate() {
    return name().endsWith("_DATE");
  }

  /** The element's own name, for messages. */
  String element() {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
