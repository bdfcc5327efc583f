package popreg.cli;

import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import popreg.app.Progress;

/** A progress bar on standard error. */
final class TerminalProgress implements Progress {
  private static final int WIDTH = 79;
  private static final int REDRAW_MS = 250;

  private final ProgressBar bar;

  TerminalProgress(String task, long total) {
    bar =
        new ProgressBarBuilder()
            .setTaskName(String.format("%-12s", task))
            .setInitialMax(total)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REDRAW_MS)
            .continuousUpdate()
            .hideEta()
            .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
            .build();
  }

  @Override
  public void advance(long amount) {
    bar.stepBy(amount);
  }

  @Override
  public void close() {
    if (bar.isIndefinite()) {
      bar.maxHint(bar.getCurrent());
    }
    bar.close();
  }
}
