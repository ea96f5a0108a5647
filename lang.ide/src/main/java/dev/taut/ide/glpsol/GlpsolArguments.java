package dev.taut.ide.glpsol;

import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.data.Change;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.value.NumberText;
import dev.taut.runtime.glpk.GlpkFormat;
import dev.taut.runtime.problem.Sense;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * glpsol's command line. Of two flags that contradict each other, the later wins. It is read by
 * hand, since a parser library would take a third of a small solve's time.
 */
public final class GlpsolArguments {
  /** These only steer glpsol's own methods. */
  private static final Set<String> TUNING =
      Set.of(
          ("--scale --noscale --luf --btf --ft --cbg --cgr --primal --dual --std --adv --bib --steep"
                  + " --nosteep --relax --norelax --flip --nord --qmd --amd --symamd --first --last"
                  + " --mostf --drtom --pcost --dfs --bfs --bestp --bestb --intopt --nointopt"
                  + " --binarize --fpump --gomory --mir --cover --clique --cuts --minisat")
              .split(" "));

  /** A file that may be named once. */
  public enum Role {
    INPUT,
    DISPLAY,
    READ,
    START,
    REPORT,
    SOLUTION,
    RANGES,
    LOG
  }

  public final List<Path> data = new ArrayList<>();
  public final List<Path> overlays = new ArrayList<>();
  public final List<Change> changes = new ArrayList<>();
  public final Map<GlpkFormat, Path> problemFiles = new EnumMap<>(GlpkFormat.class);

  /** Null for MathProg. */
  public @Nullable GlpkFormat format = GlpkFormat.FREE_MPS;

  public @Nullable Sense sense;
  public @Nullable String name;
  public long seed = CompileOptions.DEFAULT_SEED;
  public double timeLimit = Double.POSITIVE_INFINITY;
  public double gap;

  /** NaN where there is none. */
  public double objectiveBound = Double.NaN;

  public boolean checksOnly;
  public boolean hidesNames;
  public boolean isRelaxed;
  public boolean isInterior;
  public boolean isExact;
  public boolean presolves = true;
  public boolean wantsHelp;
  public boolean wantsVersion;

  private final Map<Role, Path> files = new EnumMap<>(Role.class);
  private final Deque<String> words;

  /** Throws {@link IllegalArgumentException} with a message for the user. */
  public GlpsolArguments(List<String> arguments) {
    words = new ArrayDeque<>(arguments);
    while (!words.isEmpty() && !wantsHelp && !wantsVersion) {
      read(words.remove());
    }
    if (format != null && !(overlays.isEmpty() && changes.isEmpty())) {
      throw new IllegalArgumentException(
          "Options '--set' and '--over' need a model, given with -m");
    }
  }

  public Optional<Path> file(Role role) {
    return Optional.ofNullable(files.get(role));
  }

  /** All files that are to be written. */
  public List<Path> outputs() {
    List<Path> outputs = new ArrayList<>(problemFiles.values());
    for (Role role : List.of(Role.DISPLAY, Role.REPORT, Role.SOLUTION, Role.RANGES, Role.LOG)) {
      file(role).ifPresent(outputs::add);
    }
    return outputs;
  }

  private void read(String flag) {
    switch (flag) {
      case "--mps" -> format = GlpkFormat.FIXED_MPS;
      case "--freemps" -> format = GlpkFormat.FREE_MPS;
      case "--lp", "--cpxlp" -> format = GlpkFormat.LP;
      case "--glp" -> format = GlpkFormat.GLP;
      case "-m", "--model", "--math" -> format = null;
      case "-d", "--data" -> data.add(Path.of(word(flag, "a file")));
      case "--over" -> overlays.add(Path.of(word(flag, "a file")));
      case "--set" -> changes.add(change(flag));
      case "-y", "--display" -> putFile(files, Role.DISPLAY, flag);
      case "-r", "--read" -> putFile(files, Role.READ, flag);
      case "--ini" -> putFile(files, Role.START, flag);
      case "-o", "--output" -> putFile(files, Role.REPORT, flag);
      case "-w", "--write" -> putFile(files, Role.SOLUTION, flag);
      case "--ranges", "--bounds" -> putFile(files, Role.RANGES, flag);
      case "--log" -> putFile(files, Role.LOG, flag);
      case "--wmps" -> putFile(problemFiles, GlpkFormat.FIXED_MPS, flag);
      case "--wfreemps" -> putFile(problemFiles, GlpkFormat.FREE_MPS, flag);
      case "--wlp", "--wcpxlp" -> putFile(problemFiles, GlpkFormat.LP, flag);
      case "--wglp" -> putFile(problemFiles, GlpkFormat.GLP, flag);
      case "--min" -> sense = Sense.MINIMIZE;
      case "--max" -> sense = Sense.MAXIMIZE;
      case "--name" -> name = word(flag, "a name");
      case "--seed" -> seed = readSeed(flag);
      case "--tmlim" -> timeLimit = amount(flag);
      case "--memlim" -> amount(flag);
      case "--mipgap" -> gap = amount(flag);
      case "--objbnd" -> objectiveBound = number(flag);
      case "--proxy" -> skipNumber();
      case "--check" -> checksOnly = true;
      case "--hide" -> hidesNames = true;
      case "--nomip" -> isRelaxed = true;
      case "--simplex", "--interior" -> isInterior = flag.equals("--interior");
      case "--presol", "--nopresol" -> presolves = flag.equals("--presol");
      case "--exact", "--xcheck" -> isExact = true;
      case "-h", "--help" -> wantsHelp = true;
      case "-v", "--version" -> wantsVersion = true;
      case "--mincost", "--maxflow", "--cnf", "--wcnf" ->
          throw new IllegalArgumentException(
              "Option '" + flag + "' is not supported: Taut has no DIMACS formats");
      default -> readOther(flag);
    }
  }

  private void readOther(String word) {
    if (TUNING.contains(word)) {
      return;
    }
    if (word.startsWith("-")) {
      throw new IllegalArgumentException("Invalid option '" + word + "'; try glpsol --help");
    }
    if (files.put(Role.INPUT, Path.of(word)) != null) {
      throw new IllegalArgumentException("Only one input problem file allowed");
    }
  }

  private <K> void putFile(Map<K, Path> target, K key, String flag) {
    if (target.put(key, Path.of(word(flag, "a file"))) != null) {
      throw new IllegalArgumentException("Only one file allowed for '" + flag + "'");
    }
  }

  private String word(String flag, String what) {
    if (words.isEmpty() || words.element().isEmpty() || words.element().startsWith("-")) {
      throw new IllegalArgumentException("Option '" + flag + "' needs " + what);
    }
    return words.remove();
  }

  private Change change(String flag) {
    try {
      return Change.ofOption(flag, word(flag, "a change"));
    } catch (ModelError error) {
      throw new IllegalArgumentException("Option '" + flag + "': " + error.getMessage(), error);
    }
  }

  private long readSeed(String flag) {
    if ("?".equals(words.peek())) {
      words.remove();
      return ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
    }
    double number = number(flag);
    if (number != Math.rint(number)) {
      throw new IllegalArgumentException("Option '" + flag + "' needs a whole number, or ?");
    }
    return (long) number;
  }

  private double number(String flag) {
    double number = NumberText.parse(words.isEmpty() ? "" : words.remove());
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException("Option '" + flag + "' needs a number");
    }
    return number;
  }

  private double amount(String flag) {
    double number = number(flag);
    if (number < 0) {
      throw new IllegalArgumentException("Option '" + flag + "' needs a number of 0 or more");
    }
    return number;
  }

  private void skipNumber() {
    if (!words.isEmpty() && !Double.isNaN(NumberText.parse(words.element()))) {
      words.remove();
    }
  }
}
