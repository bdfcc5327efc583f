package popreg.kafka.mapping;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import popreg.avro.AddressTypeCode;
import popreg.avro.CivilStatusCode;
import popreg.avro.EducationCode;
import popreg.avro.FactCode;
import popreg.avro.GroundsCode;
import popreg.avro.SexCode;
import popreg.avro.TypeCode;
import popreg.register.AddressType;
import popreg.register.CivilStatus;
import popreg.register.Coded;
import popreg.register.Grounds;
import popreg.register.NotificationType;
import popreg.register.RefusedException;
import popreg.register.Sex;
import popreg.register.supplement.Education;
import popreg.register.supplement.Fact;

/** Pairs one of our enums with the Avro enum that has the same spellings. */
final class Symbols<E extends Enum<E> & Coded, A extends Enum<A>> {
  static final Symbols<Sex, SexCode> SEX = new Symbols<>(Sex.class, SexCode.class);
  static final Symbols<NotificationType, TypeCode> TYPE =
      new Symbols<>(NotificationType.class, TypeCode.class);
  static final Symbols<CivilStatus, CivilStatusCode> CIVIL_STATUS =
      new Symbols<>(CivilStatus.class, CivilStatusCode.class);
  static final Symbols<Grounds, GroundsCode> GROUNDS =
      new Symbols<>(Grounds.class, GroundsCode.class);
  static final Symbols<AddressType, AddressTypeCode> ADDRESS_TYPE =
      new Symbols<>(AddressType.class, AddressTypeCode.class);

  static final Symbols<Education, EducationCode> EDUCATION =
      new Symbols<>(Education.class, EducationCode.class);
  static final Symbols<Fact, FactCode> FACT = new Symbols<>(Fact.class, FactCode.class);

  private final Map<E, A> symbols;
  private final Map<A, E> constants;

  private Symbols(Class<E> ours, Class<A> avro) {
    symbols = new EnumMap<>(ours);
    constants = new EnumMap<>(avro);
    for (E constant : ours.getEnumConstants()) {
      A symbol = Enum.valueOf(avro, constant.code());
      symbols.put(constant, symbol);
      constants.put(symbol, constant);
    }
  }

  @Nullable A toAvro(@Nullable E constant) {
    return constant == null ? null : symbols.get(constant);
  }

  E fromAvro(A symbol) {
    E constant = constants.get(symbol);
    if (constant == null) {
      throw new RefusedException(
          "The register holds a record from a newer popreg. Use that version.");
    }
    return constant;
  }

  @Nullable E fromOptional(@Nullable A symbol) {
    return symbol == null ? null : fromAvro(symbol);
  }
}
