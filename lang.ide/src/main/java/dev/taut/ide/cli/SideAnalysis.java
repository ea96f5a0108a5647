package dev.taut.ide.cli;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.problem.Budget;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** The quick analysis that runs beside a solve. Of a large model, a person gets only a count. */
final class SideAnalysis {
  private static final int MOST_NONZEROS_TO_LIST = 100_000;

  /** What the analysis and the solve take between them, with room to spare. */
  private static final long BYTES_PER_NONZERO = 600;

  private final boolean isLarge;
  private final AtomicBoolean isCancelled = new AtomicBoolean();
  private final CompletableFuture<List<Finding>> work;
  private List<Finding> warnings = List.of();
  private boolean isComplete;

  SideAnalysis(BuiltModel model, Budget budget) {
    long nonzeros = model.problem().size().nonzeros();
    isLarge = nonzeros > MOST_NONZEROS_TO_LIST;
    isComplete = !isLarge || nonzeros * BYTES_PER_NONZERO < Runtime.getRuntime().maxMemory();
    Budget time = isLarge ? budget.cancelledWhen(isCancelled::get) : Budget.UNLIMITED;
    work =
        isComplete
            ? CompletableFuture.supplyAsync(() -> model.analyse(Depth.QUICK, time))
            : CompletableFuture.completedFuture(List.of());
  }

  /** Without an optimum, only its cause matters. */
  void cancel() {
    isCancelled.set(true);
    isComplete = true;
  }

  /** A small model's warnings come before its answer. A large one's answer does not wait. */
  void list(Report report) {
    if (!isLarge) {
      addTo(report);
    }
  }

  private void addTo(Report report) {
    List<Finding> found = work.join();
    isComplete &= found.stream().noneMatch(finding -> finding.code() == Code.ANALYSIS_INCOMPLETE);
    warnings =
        found.stream()
            .filter(
                f -> f.severity().compareTo(Severity.WARNING) <= 0 && f.code() != Code.INFEASIBLE)
            .toList();
    if (isLarge) {
      report.add(warnings, finding -> false);
    } else {
      Folding.add(warnings, report, "--json");
    }
  }

  /** Waits for a large model's warnings, and counts them in a last line. */
  void count(Report report) {
    if (isLarge && !isCancelled.get()) {
      addTo(report);
    }
    int roots = Folding.roots(warnings).size();
    int following = warnings.size() - roots;
    if (isLarge && !isComplete) {
      report.note("There was no time or memory to look for warnings; `taut check` does.");
    } else if (isLarge && roots > 0) {
      report.note(
          Spelling.count(roots, "warning")
              + " on this model"
              + (following == 0 ? "" : ", and " + following + " more as a consequence")
              + "; `taut check` shows "
              + (warnings.size() == 1 ? "it." : "them."));
    }
  }
}
