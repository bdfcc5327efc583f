package popreg.tables;

/**
 * One value of a table's variable.
 *
 * @param name that of a region or a country; else empty
 */
public record Category(String code, String name) {

  public static Category of(String code) {
    return new Category(code, "");
  }

  /** The name, or else the code. */
  public String label() {
    return name.isEmpty() ? code : name;
  }

  /** Both, so that it tells the category from all others. */
  public String codeAndName() {
    return name.isEmpty() || name.equals(code.replace('_', ' ')) ? code : code + " " + name;
  }
}
