package popreg.register.supplement;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the education, income and labour registers say of one person in one year. Null is no trace.
 *
 * @param given the facts that the file had columns for: only these replace earlier values
 * @param income own earned income, pension, study aid and social assistance, in SEK
 * @param capitalIncome in SEK
 * @param credits higher-education credits
 */
public record YearlyFacts(
    String person,
    int year,
    Set<Fact> given,
    @Nullable Education education,
    @Nullable Double income,
    @Nullable Double capitalIncome,
    @Nullable Boolean employed,
    @Nullable Boolean studying,
    @Nullable Boolean jobSeeker,
    @Nullable Double credits,
    @Nullable Boolean commuter,
    @Nullable String tenure)
    implements Supplement {}
