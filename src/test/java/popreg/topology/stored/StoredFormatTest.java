package popreg.topology.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static popreg.register.Draft.notice;
import static popreg.register.Draft.resident;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import popreg.register.AddressType;
import popreg.register.CivilStatus;
import popreg.register.Coded;
import popreg.register.Grounds;
import popreg.register.History;
import popreg.register.HistorySize;
import popreg.register.KnownNotification;
import popreg.register.Marker;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.Sex;
import popreg.register.Withdrawal;
import popreg.register.figures.Cause;
import popreg.register.figures.Cell;
import popreg.register.figures.Ledger;
import popreg.register.figures.Measure;
import popreg.register.figures.Stage;
import popreg.register.figures.Sums;
import popreg.register.figures.Tally;

/** Bytes that released versions have stored. Add cases for a new format; never edit these. */
class StoredFormatTest {
  private static final YearMonth MARCH = YearMonth.of(2021, 3);
  private static final Marker MARKER = new Marker(3, LocalDate.parse("1901-01-31"));
  private static final OutputTotals WRITTEN = new OutputTotals(2, new Tally(5, -7));
  private static final Settings SETTINGS =
      new Settings("id", new ReleaseCalendar(MARCH, 1), "SE", 1);

  private static <T> void check(
      String hex, T value, Function<T, byte[]> encode, Function<byte[], T> decode) {
    assertThat(HexFormat.of().formatHex(encode.apply(value))).isEqualTo(hex);
    assertThat(decode.apply(HexFormat.of().parseHex(hex)))
        .usingRecursiveComparison()
        .isEqualTo(value);
  }

  private static Sums sums() {
    Sums sums = new Sums();
    sums.add(new Cell(MARCH, Sex.M, Measure.POPULATION, 1960), new Tally(-1, 99));
    return sums;
  }

  @Test
  void history() {
    Notification everything =
        resident("åsa", "2020-12-31")
            .id("1")
            .with(
                "corrects=0 birth_country=FI citizenship=SE civil_status=married mother=m father=f partner=p grounds=work")
            .with(
                "protected=no immigration_date=1970-01-01 deso=d property=ö dwelling=1 previous=old")
            .read();
    Notification emigration =
        notice("emigration", "åsa", "2021-01-05").id("2").with("country=NO").read();
    LocalDate known = LocalDate.parse("2021-02-01");
    String first =
        "0209040431048ec6048ec60404309d6e0206464906534504046d046604700201020a303138300464"
            + "06c3b604310200086f6c648ec704043216a2c604a2c6040000000000000000000000000000000000"
            + "064e4f008ec704";
    List<KnownNotification> unrecorded =
        Stream.of(everything, emigration)
            .map(each -> new KnownNotification(each, known, KnownNotification.UNRECORDED))
            .toList();

    assertThat(HistoryBytes.decode("åsa", HexFormat.of().parseHex(first)))
        .isEqualTo(new History(-5, unrecorded));
    assertThat(HistorySize.ofHeader(-5, 2) + unrecorded.stream().mapToInt(HistorySize::of).sum())
        .isEqualTo(first.length() / 2);
    check(
        "0409040431048ec6048ec60404309d6e0206464906534504046d046604700201020a303138300464"
            + "06c3b604310200086f6c648ec70404000600043216a2c604a2c6040000000000000000000000000000000000"
            + "064e4f008ec704020492c704",
        new History(
            -5,
            List.of(
                new KnownNotification(everything, known, List.of(0L, 3L), null),
                new KnownNotification(emigration, known, List.of(2L), known.plusDays(1)))),
        HistoryBytes::encode,
        bytes -> HistoryBytes.decode("åsa", bytes));
  }

  @Test
  void ledger() {
    Ledger ledger = new Ledger(sums(), Map.of(Cause.LATE, sums()), Map.of(Sex.F, new Tally(4, 8)));

    check(
        "0202fcfa020402d01e01c601020402fcfa020402d01e01c60102020810",
        ledger,
        FiguresBytes::encode,
        FiguresBytes::ledger);
  }

  @Test
  void messages() {
    check(
        "020202fcfa020402d01e01c601",
        new SumsMessage.Running(sums()),
        SumsMessage::encode,
        SumsMessage::decode);
    check(
        "0204fcfa020602fcfa020402d01e01c601",
        new SumsMessage.Learned(new Stage(MARCH, Cause.CORRECTION), sums()),
        SumsMessage::encode,
        SumsMessage::decode);
    check(
        "02060406cd9206",
        new SumsMessage.Passed(2, MARKER),
        SumsMessage::encode,
        SumsMessage::decode);
    check(
        "0202fcfa02040a0d",
        new PartMessage.ReleasePart(MARCH, WRITTEN),
        PartMessage::encode,
        PartMessage::decode);
    check(
        "0204ca1f040a0d",
        new PartMessage.SnapshotPart(2021, WRITTEN),
        PartMessage::encode,
        PartMessage::decode);
    check(
        "020806cd9206",
        new SumsMessage.AllPassed(MARKER),
        SumsMessage::encode,
        SumsMessage::decode);
    check(
        "02080406cd9206",
        new PartMessage.Passed(2, MARKER),
        PartMessage::encode,
        PartMessage::decode);
    check("02060206", new PartMessage.CaughtUp(1, 3), PartMessage::encode, PartMessage::decode);
  }

  @Test
  void cursors() {
    check(
        "0206cd9206ca1f06626f02040a0d",
        new PersonsCursor(MARKER, 2021, "bo", List.of(WRITTEN)),
        PersonsCursor::encode,
        bytes -> PersonsCursor.decode(bytes, SETTINGS));
    check(
        "020406cd92060000fcfa020a30313830040a0d",
        new FiguresCursor(List.of(MARKER, Marker.NONE), MARCH, "0180", WRITTEN),
        FiguresCursor::encode,
        bytes -> FiguresCursor.decode(bytes, SETTINGS));
    check(
        "02fcfa02040604",
        new SealsCursor(MARCH, List.of(3L, 2L)),
        SealsCursor::encode,
        bytes -> SealsCursor.decode(bytes, SETTINGS));
    check(
        "020406cd92060000",
        new PassedMarkers(List.of(MARKER, Marker.NONE)),
        PassedMarkers::encode,
        bytes -> PassedMarkers.decode(bytes, SETTINGS));
    check(
        "02020406cd92060e0006626f",
        new WithdrawalsCursor(List.of(new Withdrawal(2, MARKER)), 7, 0, "bo"),
        WithdrawalsCursor::encode,
        WithdrawalsCursor::decode);
    check(
        "0202040a0d", new ReportedParts(1, WRITTEN), ReportedParts::encode, ReportedParts::decode);
  }

  @Test
  void enumsKeepTheirPositions() {
    assertThat(
            Stream.of(
                    Sex.values(),
                    NotificationType.values(),
                    CivilStatus.values(),
                    Grounds.values(),
                    AddressType.values(),
                    Measure.values(),
                    Cause.values())
                .map(
                    constants ->
                        Stream.of(constants)
                            .map(constant -> ((Coded) constant).code())
                            .collect(Collectors.joining(" "))))
        .containsExactly(
            "F M",
            "birth resident immigration move marriage divorce widowhood citizenship stillbirth update emigration deregistration death annulment",
            "unmarried married divorced widowed registered_partner divorced_partner surviving_partner",
            "work study family protection means pensioner other",
            "ordinary municipality_only unknown",
            "population births deaths immigrations emigrations moves_in moves_out adjustment moves_within marriages divorces widowhoods citizenship_changes stillbirths",
            "new late correction annulment withdrawal");
  }

  @Test
  void aNewerFormatIsRefused() {
    assertThatThrownBy(() -> HistoryBytes.decode("bo", new byte[] {6, 0, 0}))
        .hasMessageContaining("a person's history in format 3");
    assertThatThrownBy(() -> FiguresBytes.ledger(new byte[] {4, 0, 0, 0}))
        .hasMessageContaining("ledger in format 2");
  }

  @ParameterizedTest
  @EnumSource
  void eachFormatReadsItsOwnVersionAndRefusesTheNext(StoredFormat format) {
    byte[] written = format.writer().number(7).toBytes();
    byte[] newer = new Packer().number(new Unpacker(written).number() + 1).toBytes();

    assertThat(format.reader(written).number()).isEqualTo(7);
    assertThatThrownBy(() -> format.reader(newer)).hasMessageEndingWith("Use a newer popreg.");
  }
}
