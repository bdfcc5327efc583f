package popreg.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.register.Address;
import popreg.register.Age;
import popreg.register.CivilStatus;
import popreg.register.Grounds;
import popreg.register.PersonalDetails;
import popreg.register.Sex;
import popreg.register.supplement.Education;

/** An invented person as they truly are, whatever has been notified to the register. */
final class SimulatedPerson {
  final String id;
  final Sex sex;
  final LocalDate birthDate;
  String birthCountry = "SE";
  String citizenship = "SE";
  CivilStatus civilStatus = CivilStatus.UNMARRIED;
  @Nullable SimulatedPerson mother;
  @Nullable SimulatedPerson father;

  /** A spouse or a cohabitant, who always has the same home. */
  @Nullable SimulatedPerson partner;

  @Nullable Grounds grounds;

  /** The level that the person has, or will have as an adult. */
  Education education = Education.COMPULSORY;

  @Nullable LocalDate immigrationDate;

  /**
   * Where the person is registered. Null for someone who is dead, or deregistered as an emigrant.
   */
  @Nullable Home home;

  /** The register cannot tell the order of one day's events, so no one has two that conflict. */
  LocalDate lastEvent = LocalDate.MIN;

  /** The current inactive spell, which the whole household shares, or null if there is none. */
  @Nullable InactiveSpell inactiveSpell;

  /** How many of this year's months the person has been inactive. */
  int inactiveMonths;

  /** An address and those who live at it, in the order in which they came. */
  static final class Home {
    final Address address;
    final List<SimulatedPerson> members = new ArrayList<>(2);

    Home(Address address) {
      this.address = address;
    }
  }

  SimulatedPerson(String id, Sex sex, LocalDate birthDate) {
    this.id = id;
    this.sex = sex;
    this.birthDate = birthDate;
  }

  int ageOn(LocalDate day) {
    return Age.on(day, birthDate);
  }

  Home home() {
    return requireNonNull(home);
  }

  /** Whether the person has left the country without notifying the register. */
  boolean isAway() {
    return inactiveSpell != null && inactiveSpell.kind().abroad;
  }

  boolean livesWithMother() {
    return partner == null && mother != null && home().equals(mother.home);
  }

  boolean hasImmigratedSince(LocalDate day) {
    return immigrationDate != null && immigrationDate.isAfter(day);
  }

  /** Leaves the present home, if there is one, for another or for none. */
  void liveAt(@Nullable Home next) {
    if (home != null) {
      home.members.remove(this);
    }
    home = next;
    if (next != null) {
      next.members.add(this);
    }
  }

  void pairWith(SimulatedPerson other) {
    partner = other;
    other.partner = this;
  }

  /** Ends the couple, and returns the other half if there was one. */
  @Nullable SimulatedPerson separate() {
    SimulatedPerson former = partner;
    if (former != null) {
      former.partner = null;
      partner = null;
    }
    return former;
  }

  /** The person and any children under 18 in the same home: those who move together. */
  List<SimulatedPerson> withChildren(LocalDate day) {
    return home().members.stream()
        .filter(member -> member.equals(this) || (equals(member.mother) && member.ageOn(day) < 18))
        .toList();
  }

  PersonalDetails personal() {
    return new PersonalDetails(
        birthDate,
        sex,
        birthCountry,
        citizenship,
        civilStatus,
        idOf(mother),
        idOf(father),
        civilStatus.inUnion() ? idOf(partner) : null,
        grounds,
        null,
        immigrationDate);
  }

  private static @Nullable String idOf(@Nullable SimulatedPerson person) {
    return person == null ? null : person.id;
  }
}
