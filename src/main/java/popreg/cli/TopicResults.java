package popreg.cli;

import java.time.YearMonth;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import popreg.kafka.Outputs;
import popreg.publish.Results;
import popreg.register.Control;
import popreg.register.Finding;
import popreg.register.Rejection;
import popreg.register.figures.MunicipalRelease;

/** A settled register's results, as its topics hold them. */
record TopicResults(Control control, Outputs outputs) implements Results {

  @Override
  public void forEachRelease(
      Predicate<YearMonth> wanted, BiConsumer<YearMonth, List<MunicipalRelease>> action) {
    outputs.forEachRelease(wanted, action);
  }

  @Override
  public void forEachFinding(Consumer<Finding> action) {
    outputs.forEachFinding(action);
  }

  @Override
  public void forEachRejection(Consumer<Rejection> action) {
    outputs.forEachRejection(action);
  }
}
