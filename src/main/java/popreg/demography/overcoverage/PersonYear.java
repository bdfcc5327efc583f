package popreg.demography.overcoverage;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import popreg.register.Address;
import popreg.register.Grounds;
import popreg.register.NotificationType;
import popreg.register.Sex;

/**
 * The traces that one person left in one year.
 *
 * @param home null for someone who was not resident at the year's end
 */
public record PersonYear(Facts facts, Flows flows, @Nullable Residence home) {
  static final PersonYear NO_TRACE =
      new PersonYear(new Facts(0, 0, false, 0, false), Flows.NONE, null);

  /**
   * The person's own yearly facts. What is missing is zero or false.
   *
   * @param busy employed, studying or seeking work
   */
  public record Facts(
      double income, double capitalIncome, boolean busy, double credits, boolean commuter) {}

  /**
   * The person's own flows.
   *
   * @param event a birth, migration, move, marriage, divorce or change of citizenship
   * @param passiveEvent what happens without the person: widowhood, or a move to an unknown address
   * @param migrations in order
   */
  public record Flows(
      boolean event, boolean passiveEvent, boolean death, List<NotificationType> migrations) {
    static final Flows NONE = new Flows(false, false, false, List.of());

    boolean immigration() {
      return migrations.contains(NotificationType.IMMIGRATION);
    }

    boolean emigration() {
      return migrations.contains(NotificationType.EMIGRATION);
    }
  }

  /**
   * How a resident is registered at the year's end.
   *
   * @param number the identity number at that time
   */
  public record Residence(String number, Profile profile, Address address, Relatives family) {
    /** A home is a municipality and a property. */
    boolean hasSameHomeAs(Residence other) {
      return Objects.equals(address.municipality(), other.address.municipality())
          && Objects.equals(address.property(), other.address.property());
    }
  }

  /**
   * Who a resident is.
   *
   * @param foreign whether the person has a known citizenship other than the register's
   */
  public record Profile(
      int age,
      Sex sex,
      boolean foreign,
      boolean bornAbroad,
      @Nullable Integer ageAtImmigration,
      @Nullable Grounds grounds,
      boolean protectedIdentity) {
    boolean livesOnOwnMeans() {
      return grounds == Grounds.PENSIONER || grounds == Grounds.MEANS;
    }
  }

  /**
   * A resident's family, the person included.
   *
   * @param oldest whether the family's id is the person
   * @param gross the income with every member's capital income
   * @param mostOfAnother the largest sum of income and capital income of any other member
   * @param anotherSeen whether another member has an event, is busy or is protected
   * @param kinResident whether a parent or a child is resident, in the family or not
   */
  public record Relatives(
      int size,
      boolean oldest,
      double income,
      double gross,
      double mostOfAnother,
      boolean anotherSeen,
      boolean kinResident) {}

  /** Whether the person is resident, in a way that meets the condition. */
  boolean resides(Predicate<Residence> condition) {
    return home != null && condition.test(home);
  }
}
