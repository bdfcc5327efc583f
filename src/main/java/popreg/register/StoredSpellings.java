package popreg.register;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.spelling.Spelling;
import popreg.register.spelling.SwedishMunicipalities;

/**
 * The ids and places that an earlier format has stored. Reading one of them otherwise from now on
 * would split a person, a home or a municipality in two, so the register keeps those spellings.
 */
public final class StoredSpellings {
  /** The most spellings kept for each column. All go in one record, which Kafka limits to 1 MB. */
  private static final int MAX_KEPT = 200;

  private static final List<Field> NAMING =
      Stream.of(Field.values()).filter(field -> Spelling.isNaming(field.code())).toList();

  private final Control control;
  private final boolean inSweden;
  private final Spelling spelling;

  /** By the name under which they are kept. */
  private final Map<String, Set<String>> respelled = new HashMap<>();

  private final Set<String> municipalities = new HashSet<>();
  private boolean idsAreNormal = true;
  private @Nullable LocalDate lastNotified;

  public StoredSpellings(Control control) {
    this.control = control;
    inSweden = control.settings().country().equals("SE");
    spelling = new Spelling(inSweden && control.intake().ids() != Control.Ids.AS_WRITTEN, Set.of());
  }

  public void add(Notification notification) {
    NAMING.forEach(field -> add(field, field.textIn(notification)));
    if (lastNotified == null || notification.notified().isAfter(lastNotified)) {
      lastNotified = notification.notified();
    }
  }

  public void add(Field field, String text) {
    if (text.isEmpty() || (field == Field.MUNICIPALITY && !municipalities.add(text))) {
      return;
    }
    String column = Spelling.keptColumn(field.code());
    if (inSweden && idsAreNormal && control.intake().ids() == Control.Ids.UNDECIDED) {
      idsAreNormal =
          field == Field.MUNICIPALITY
              ? SwedishMunicipalities.withLostZero(text).equals(text)
              : !column.equals(Field.PERSON.code())
                  || IdentityNumber.readings(text).stream()
                      .allMatch(number -> number.digits().equals(text));
    }
    if (spelling.respelled(field.code(), text).isPresent()) {
      Set<String> texts = respelled.computeIfAbsent(column, unused -> new HashSet<>());
      if (texts.size() <= MAX_KEPT) {
        texts.add(text);
      }
    }
  }

  /** How the register reads its deliveries from now on. */
  public Control.Intake intake() {
    Control.Ids ids = control.intake().ids();
    if (ids == Control.Ids.UNDECIDED) {
      ids = idsAreNormal ? Control.Ids.NORMALISED : Control.Ids.AS_WRITTEN;
    }
    Set<String> kept = new HashSet<>();
    respelled.forEach(
        (column, texts) -> {
          if (texts.size() > MAX_KEPT) {
            kept.add(column);
          } else {
            texts.stream()
                .filter(text -> !isSplitAlready(column, text))
                .forEach(text -> kept.add(Spelling.keptEntry(column, text)));
          }
        });
    return new Control.Intake(
        ids,
        control.intake().navetSerials(),
        new Control.Inherited(control.deliveries(), lastNotified, kept),
        control.intake().untracked());
  }

  /**
   * A municipality that is stored under its code as well is best given no more people under a
   * label.
   */
  private boolean isSplitAlready(String column, String text) {
    return column.equals(Field.MUNICIPALITY.code())
        && municipalities.contains(spelling.text(column, text));
  }
}
