package popreg.publish;

import java.time.YearMonth;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import popreg.register.Control;
import popreg.register.Finding;
import popreg.register.Rejection;
import popreg.register.figures.MunicipalRelease;

/**
 * What a register's topology has published. It keeps this package apart from where that is stored.
 */
public interface Results {
  Control control();

  /** Each issued release that is wanted, in order, as its parts by municipality. */
  void forEachRelease(
      Predicate<YearMonth> wanted, BiConsumer<YearMonth, List<MunicipalRelease>> action);

  /** Those that hold now, by person and id. */
  void forEachFinding(Consumer<Finding> action);

  /** By file and line. */
  void forEachRejection(Consumer<Rejection> action);
}
