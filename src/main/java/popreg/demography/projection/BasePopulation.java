package popreg.demography.projection;

/**
 * The residents of 31 December from whom a projection starts.
 *
 * @param byBirthplace whether places of birth are told apart; if not, everyone stands as
 *     native-born
 */
public record BasePopulation(int year, Cohorts residents, boolean byBirthplace) {}
