package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.scoping.Entry;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Concatenation;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.Conjunction;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Parentheses;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.StringLiteral;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Builtin;
import dev.taut.lang.typing.Type.Kind;
import dev.taut.lang.value.NumberText;
import dev.taut.lang.value.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the expressions of one statement, which has passed the type check. The code that it
 * gives keeps state, so it must not be started again while it runs.
 */
public final class Compiler {
  final Run run;
  private final Statement owner;
  private final Map<Symbol, Index> scope = new HashMap<>();
  private Uses uses = new Uses();
  private int serials;
  private @Nullable BiConsumer<Reference, long[]> watcher;

  /** Compiled code, with what it depends on. */
  record Traced<T>(T code, Uses uses) {}

  public Compiler(Run run, Statement owner) {
    this.run = run;
    this.owner = owner;
  }

  /** The code compiled from now on tells the watcher of each parameter member that it reads. */
  public Compiler watchedBy(BiConsumer<Reference, long[]> listener) {
    watcher = listener;
    return this;
  }

  boolean isWatched() {
    return watcher != null;
  }

  public DoubleSupplier number(Expression written) {
    Expression expression = unwrap(written);
    if (!is(expression, Kind.SYMBOL)) {
      return NumberCode.compile(this, expression);
    }
    LongSupplier code = symbol(expression);
    return () -> {
      long symbol = code.getAsLong();
      return Symbols.isNumber(symbol) ? Symbols.number(symbol) : convert(symbol, expression);
    };
  }

  private double convert(long string, Expression expression) {
    double number = NumberText.parse(run.symbols.text(string));
    if (!Double.isFinite(number)) {
      throw Run.error(
          expression, "a number is needed here, not `" + run.symbols.quoted(string) + "`");
    }
    return number;
  }

  public LongSupplier symbol(Expression written) {
    Expression expression = unwrap(written);
    if (is(expression, Kind.NUMBER)) {
      return asSymbol(number(expression));
    }
    Index index = index(expression);
    if (index != null) {
      return () -> index.value;
    } else if (expression instanceof Reference reference) {
      return parameter(reference);
    } else if (expression instanceof Call call && picksMember(call)) {
      return OrderedSets.member(this, call);
    } else if (expression instanceof StringLiteral literal) {
      long symbol = run.symbols.ofString(literal.getValue());
      return () -> symbol;
    } else if (expression instanceof Conditional conditional) {
      BooleanSupplier test = condition(conditional.getCondition());
      LongSupplier then = symbol(conditional.getThen());
      LongSupplier otherwise =
          conditional.getElse() == null ? asSymbol(() -> 0) : symbol(conditional.getElse());
      return () -> test.getAsBoolean() ? then.getAsLong() : otherwise.getAsLong();
    }
    Supplier<String> text = text(expression);
    return () -> {
      run.guard.store(1);
      return run.symbols.ofString(text.get());
    };
  }

  /** Compiles a symbol's text. Text that is only printed is never interned. */
  public Supplier<String> text(Expression written) {
    Expression expression = unwrap(written);
    if (is(expression, Kind.SYMBOL) && expression instanceof Call call && !picksMember(call)) {
      return Functions.text(this, call);
    }
    if (expression instanceof Concatenation chain) {
      List<Supplier<String>> parts = chain.getOperands().stream().map(this::text).toList();
      return () -> {
        StringBuilder joined = new StringBuilder();
        for (Supplier<String> part : parts) {
          if (joined.append(part.get()).length() > Limits.SYMBOL_LENGTH) {
            throw Guard.tooMany(joined.length(), Limits.SYMBOL_LENGTH, chain, "characters");
          }
        }
        return joined.toString();
      };
    }
    LongSupplier symbol = symbol(expression);
    return () -> run.symbols.text(symbol.getAsLong());
  }

  private static boolean picksMember(Call call) {
    return Builtin.named(call.getFunction()).orElseThrow().picksMember();
  }

  public BooleanSupplier condition(Expression written) {
    Expression expression = unwrap(written);
    if (is(expression, Kind.LOGICAL)) {
      return Conditions.compile(this, expression);
    }
    DoubleSupplier number = number(expression);
    return () -> number.getAsDouble() != 0;
  }

  public SetCode set(Expression written) {
    return Sets.compile(this, unwrap(written));
  }

  /** Compiles a tuple or a single symbol. The code gives the same array each time. */
  public Supplier<long[]> tuple(Expression written) {
    Expression expression = unwrap(written);
    return tuple(expression instanceof Parentheses tuple ? tuple.getItems() : List.of(expression));
  }

  public Supplier<long[]> tuple(List<Expression> written) {
    LongSupplier[] items = symbols(written);
    long[] tuple = new long[items.length];
    return () -> {
      for (int k = 0; k < tuple.length; k++) {
        tuple[k] = items[k].getAsLong();
      }
      return tuple;
    };
  }

  /** Compiles to code that pushes the terms and returns the constant. */
  DoubleSupplier linear(Expression written) {
    Expression expression = unwrap(written);
    return is(expression, Kind.LINEAR) ? Linears.compile(this, expression) : number(expression);
  }

  /** Compiles a reference to the slot of its member, which is made if need be. */
  public IntSupplier slot(Reference reference) {
    Entity<?> entity = run.entity(reference.getTarget());
    Locator locator = locator(reference);
    return () -> entity.slot(locator.key(), reference);
  }

  LongSupplier parameter(Reference reference) {
    ParameterEntity parameter = (ParameterEntity) run.entity(reference.getTarget());
    Locator locator = locator(reference);
    BiConsumer<Reference, long[]> listener = watcher;
    if (listener == null) {
      return () -> parameter.value(locator.key(), reference);
    }
    markVolatile(); // What is remembered would not be read again.
    return () -> {
      long key = locator.key();
      long value = parameter.value(key, reference);
      listener.accept(reference, parameter.space().subscripts(key));
      return value;
    };
  }

  Locator locator(Reference reference) {
    uses.isVolatile |= reference.getTarget().equals(owner);
    List<Expression> subscripts = reference.getSubscripts();
    Index[] indices = new Index[subscripts.size()];
    Arrays.setAll(indices, k -> index(unwrap(subscripts.get(k))));
    return new Locator(run.entity(reference.getTarget()), reference, symbols(subscripts), indices);
  }

  /** Null unless this is a parameter or variable with bare indices, and nobody watches reads. */
  Sieve.@Nullable Access access(Expression written) {
    if (watcher == null
        && unwrap(written) instanceof Reference reference
        && reference.getSuffix() == null
        && !reference.getTarget().equals(owner)
        && (reference.getTarget() instanceof ParameterDeclaration
            || reference.getTarget() instanceof VariableDeclaration)) {
      List<Index> indices = new ArrayList<>();
      for (Expression subscript : reference.getSubscripts()) {
        Index index =
            unwrap(subscript) instanceof Reference bare ? scope.get(bare.getTarget()) : null;
        if (index == null) {
          return null;
        }
        indices.add(index);
      }
      return new Sieve.Access(run.entity(reference.getTarget()), indices.toArray(new Index[0]));
    }
    return null;
  }

  /** Compiles an indexing expression, and brings its indices into scope. None makes one round. */
  public Loop loop(@Nullable Braces domain) {
    List<Level> levels = new ArrayList<>();
    List<Loop.Condition> conditions = new ArrayList<>();
    if (domain != null) {
      List<Expression> entries = domain.getEntries();
      int sets = run.types.setEntries(domain);
      for (Expression written : entries.subList(0, sets)) {
        Entry entry = Entry.of(written);
        int dimension =
            entry.items().isEmpty()
                ? Math.max(run.types.of(written).dimension(), 1)
                : entry.items().size();
        levels.add(level(entry, dimension, trace(() -> set(entry.set()))));
      }
      if (sets < entries.size()) {
        levels.add(listedLevel(domain, entries.subList(sets, entries.size())));
      }
      if (domain.getCondition() != null) {
        addConditions(unwrap(domain.getCondition()), levels, conditions);
      }
    }
    return new Loop(run, domain, levels, conditions);
  }

  private Level listedLevel(Braces domain, List<Expression> members) {
    int dimension = run.types.of(members.get(0)).dimension();
    return level(
        new Entry(List.of(), domain),
        dimension,
        trace(() -> SetCode.of(Memo.ofSet(trace(() -> Sets.literal(this, members, dimension))))));
  }

  private Level level(Entry entry, int dimension, Traced<SetCode> set) {
    List<Index> indices = new ArrayList<>();
    List<Expression> filters = new ArrayList<>();
    int mask = 0;

    for (int component = 0; component < dimension; component++) {
      Dummy dummy = entry.items().isEmpty() ? null : Entry.declaredBy(entry.items().get(component));
      if (dummy != null) {
        indices.add(new Index(dummy.getName(), serials++));
        scope.put(dummy, indices.get(indices.size() - 1));
      } else if (entry.items().isEmpty()) {
        indices.add(new Index("", serials++));
      } else {
        filters.add(entry.items().get(component));
        mask |= 1 << component;
      }
    }
    return new Level(
        unwrap(entry.set()),
        set.code(),
        indices.toArray(new Index[0]),
        symbols(filters),
        mask,
        mask == 0 && set.uses().isConstant());
  }

  private void addConditions(
      Expression condition, List<Level> levels, List<Loop.Condition> conditions) {
    if (condition instanceof Conjunction chain) {
      chain.getOperands().forEach(operand -> addConditions(unwrap(operand), levels, conditions));
      return;
    }
    Traced<BooleanSupplier> test = trace(() -> condition(condition));
    // A part before this one may draw a random number for each tuple, so then none is skipped.
    if (!uses.isVolatile) {
      Sieve.byCondition(this, condition, levels.toArray(new Level[0]));
    }
    int level = levels.size() - 1;
    while (level > 0
        && !test.uses().isVolatile
        && Collections.disjoint(test.uses().indices, Arrays.asList(levels.get(level).indices))) {
      level--;
    }
    conditions.add(new Loop.Condition(test.code(), level));
  }

  <T> Traced<T> trace(Supplier<T> compilation) {
    Uses outer = uses;
    Uses inner = new Uses();
    int firstInner = serials;
    uses = inner;
    T code = compilation.get();
    uses = outer;
    inner.indices.removeIf(index -> index.serial >= firstInner);
    outer.indices.addAll(inner.indices);
    outer.isVolatile |= inner.isVolatile;
    return new Traced<>(code, inner);
  }

  /** Notes that the code being compiled draws random numbers. */
  void markVolatile() {
    uses.isVolatile = true;
  }

  boolean is(Expression expression, Kind kind) {
    return run.types.of(expression).is(kind);
  }

  static LongSupplier asSymbol(DoubleSupplier number) {
    return () -> Symbols.ofNumber(number.getAsDouble());
  }

  /** The expression without the parentheses around it. */
  public static Expression unwrap(Expression written) {
    Expression expression = written;
    while (expression instanceof Parentheses parentheses && parentheses.getItems().size() == 1) {
      expression = parentheses.getItems().get(0);
    }
    return expression;
  }

  private @Nullable Index index(Expression expression) {
    Index index =
        expression instanceof Reference reference ? scope.get(reference.getTarget()) : null;
    if (index != null) {
      uses.indices.add(index);
    }
    return index;
  }

  private LongSupplier[] symbols(List<Expression> expressions) {
    LongSupplier[] symbols = new LongSupplier[expressions.size()];
    Arrays.setAll(symbols, k -> symbol(expressions.get(k)));
    return symbols;
  }
}
