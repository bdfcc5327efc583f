package popreg.intake;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import popreg.intake.navet.DeliveryLookahead;
import popreg.intake.navet.NavetHistory;
import popreg.intake.navet.Patch;
import popreg.intake.navet.Translation;
import popreg.intake.tabular.Mapping;
import popreg.register.Draft;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.supplement.Supplement;

/**
 * What deliveries give, as a register would take them: it remembers each person's Navet records.
 */
public final class RecordingListener implements InputFile.Listener {
  public final List<Notification> notifications = new ArrayList<>();
  final List<Supplement> supplements = new ArrayList<>();
  public final List<Rejection> rejections = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final Map<String, List<String>> navet = new HashMap<>();
  private final NotificationReader reader;
  private DeliveryLookahead coming = new DeliveryLookahead();

  public RecordingListener(String country) {
    reader = new NotificationReader(country, Draft.TODAY);
  }

  static RecordingListener of(Path... files) throws IOException {
    return new RecordingListener("SE").read(Mapping.NONE, files);
  }

  public RecordingListener read(Mapping mapping, Path... files) throws IOException {
    return read(Delivery.of(List.of(files), mapping));
  }

  RecordingListener read(Delivery delivery) throws IOException {
    coming = new DeliveryLookahead();
    if (delivery.hasNavet()) {
      delivery.read(
          1,
          reader,
          new InputFile.Listener() {
            @Override
            public void accept(
                Notification notification, Origin origin, Supplier<Map<String, String>> cells) {}

            @Override
            public void accept(Patch patch, Origin origin) {
              coming.add(patch);
            }
          });
    }
    delivery.read(1, reader, this);
    return this;
  }

  public List<String> reasons() {
    return rejections.stream().map(Rejection::reason).toList();
  }

  @Override
  public void accept(
      Notification notification, Origin origin, Supplier<Map<String, String>> cells) {
    notifications.add(notification);
  }

  @Override
  public void accept(Supplement supplement, Origin origin) {
    supplements.add(supplement);
  }

  @Override
  public void accept(Patch patch, Origin origin) {
    List<String> earlier = navet.computeIfAbsent(patch.person(), unused -> new ArrayList<>());
    Translation translation =
        Translation.of(
            patch,
            new NavetHistory(
                person -> navet.getOrDefault(person, List.of()),
                person ->
                    notifications.stream().filter(news -> news.person().equals(person)).toList(),
                coming),
            reader);
    translation.doubt().ifPresent(warnings::add);
    notifications.addAll(translation.notifications());
    if (!translation.repeat()) {
      earlier.add(translation.text());
    }
  }

  @Override
  public void reject(Rejection rejection) {
    rejections.add(rejection);
  }

  @Override
  public void warn(Origin origin, String what) {
    warnings.add(what);
  }
}
