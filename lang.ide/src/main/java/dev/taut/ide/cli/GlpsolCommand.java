package dev.taut.ide.cli;

import dev.taut.ide.glpsol.GlpsolArguments;
import dev.taut.ide.glpsol.GlpsolLog;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;

/** Takes glpsol's arguments as they are, prints all on standard output, and fails with status 1. */
@Command(name = "glpsol", description = "Stand in for glpsol: its options, its files and its log.")
final class GlpsolCommand extends Task {
  /** Callers take the first number for GLPK's version. */
  static final String BANNER = "GLPSOL--GLPK LP/MIP Solver 5.0";

  private static final String HELP =
      """
      Usage: glpsol [options...] filename

      This is Taut, standing in for glpsol.

      Input:    --freemps (default), --mps, --lp, --glp, or -m MODEL with -d DATA...
                --seed N|?  --min  --max  --name NAME  --hide
      Solving:  --check        only read the input, and write the problem
                --nomip        solve the LP relaxation
                --interior     solve the LP, and give a solution without a basis
                --tmlim S      stop after so many seconds
                --mipgap G     stop at this relative gap
                --objbnd B     accept no integer solution that is worse than B
                --ini FILE     start from the basis that -w saved
                -r FILE        take this solution instead of solving
                --exact, --xcheck  verify the basis in rational arithmetic
      Problem:  --wmps FILE  --wfreemps FILE  --wlp FILE  --wglp FILE
      Results:  -o FILE        the printable report
                -w FILE        the plain solution
                --ranges FILE  the sensitivity report
                -y FILE        what the model displays and prints
                --log FILE     a copy of the terminal's output

      The options that only tune glpsol, such as --cuts, are accepted and do nothing.
      The DIMACS formats (--mincost, --maxflow, --cnf, --wcnf) are refused.""";

  @Override
  protected ExitStatus run(Report report) {
    return run(List.of(), report.terminal());
  }

  ExitStatus run(List<String> words, Terminal terminal) {
    GlpsolLog log = new GlpsolLog(terminal.out());
    GlpsolArguments arguments;
    try {
      arguments = new GlpsolArguments(words);
    } catch (IllegalArgumentException wrong) {
      log.say(String.valueOf(wrong.getMessage()));
      return ExitStatus.BAD_INPUT;
    }
    if (arguments.wantsHelp || arguments.wantsVersion) {
      log.say(arguments.wantsHelp ? HELP : banner());
      return ExitStatus.DONE;
    }
    PrintWriter out = new PrintWriter(log);
    Report report = new Report(new Terminal(out, out, false), false, true);
    ExitStatus status = Cli.guarded(report, () -> new GlpsolJob(arguments, log, report).run(words));
    return Cli.guarded(
        report,
        () -> {
          log.close();
          return status;
        });
  }

  static String banner() {
    return BANNER
        + "\nThis is Taut "
        + Version.number()
        + ", standing in for glpsol. It is not GLPK.";
  }
}
