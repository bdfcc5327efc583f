package popreg.register;

import java.time.LocalDate;

/** Ages. An event on a birthday is after it. */
public final class Age {
  private Age() {}

  /** Completed years. In a common year, a 29 February birthday falls on 1 March. */
  public static int on(LocalDate day, LocalDate birthDate) {
    int months = day.getMonthValue() - birthDate.getMonthValue();
    boolean beforeBirthday =
        months < 0 || (months == 0 && day.getDayOfMonth() < birthDate.getDayOfMonth());
    return day.getYear() - birthDate.getYear() - (beforeBirthday ? 1 : 0);
  }
}
