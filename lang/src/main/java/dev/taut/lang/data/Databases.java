package dev.taut.lang.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What one run may do with databases, and the writes that it holds back until it commits. */
public final class Databases {
  public enum Use {
    /** A run proper. */
    FULL,
    /** A check, which runs nothing but queries. */
    READING,
    /** An editor, which also reaches only those that the user has allowed. */
    ALLOWED_READING
  }

  /** A JDBC address from the settings, and the folder where a file's name in it starts. */
  public record Named(String url, Path folder) {}

  private record Write(String address, Runnable transaction) {}

  private final Use use;
  private final Map<String, Named> named;
  private final List<Write> writes = new ArrayList<>();

  public Databases(Use use, Map<String, Named> named) {
    this.use = use;
    this.named = named;
  }

  Databases copy() {
    Databases copy = new Databases(use, named);
    copy.writes.addAll(writes);
    return copy;
  }

  public Use use() {
    return use;
  }

  public Map<String, Named> named() {
    return named;
  }

  public void hold(String address, Runnable transaction) {
    writes.add(new Write(address, transaction));
  }

  public boolean holdsWriteTo(String address) {
    return writes.stream().anyMatch(write -> write.address().equals(address));
  }

  /** Carries out, in order and once, the writes to the addresses that pass the test. */
  public void commit(Predicate<String> isDue) {
    for (Write write : List.copyOf(writes)) {
      if (use == Use.FULL && isDue.test(write.address())) {
        write.transaction().run();
        writes.remove(write);
      }
    }
  }
}
