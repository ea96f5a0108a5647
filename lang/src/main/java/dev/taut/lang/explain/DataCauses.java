package dev.taut.lang.explain;

import dev.taut.lang.data.Datum;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.trace.DataTrail;
import dev.taut.lang.trace.Retrial;
import dev.taut.lang.trace.Suspect;
import dev.taut.lang.trace.Suspect.Effect;
import dev.taut.runtime.analysis.proof.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Leads from a conflict or a ray to the data value that most likely causes it. */
final class DataCauses {
  private static final int MOST_RIVALS = 2;

  /** A suspect that is less likely than this share of the first is left to the data. */
  private static final double RIVAL = 0.05;

  private final Origins origins;
  private final DataTrail trail;
  private final DataWords words;
  private final Verdict verdict;

  /** The findings on the declarations. The first tells the story. */
  private final List<Finding> onModel;

  private DataCauses(Origins origins, DataTrail trail, Verdict verdict, List<Finding> onModel) {
    this.origins = origins;
    this.trail = trail;
    this.words = new DataWords(trail);
    this.verdict = verdict;
    this.onModel = onModel;
  }

  /** The findings on the declarations, after one on the data if a value there can be blamed. */
  static List<Finding> lead(
      Origins origins, Verdict verdict, List<Finding> onModel, CauseSearch search) {
    DataTrail trail = origins.trail();
    Instance instance = origins.instance();
    if (trail == null || instance == null) {
      return onModel;
    }
    DataCauses causes = new DataCauses(origins, trail, verdict, onModel);
    try {
      return causes.findings(
          trail.suspects(
              instance,
              origins.forProofs(),
              verdict,
              search.solves() ? trail.solving(search.engine()) : Retrial.none(),
              search.budget(),
              early -> {
                if (!early.isEmpty() && early.get(0).effect() != Effect.NONE) {
                  search.listener().accept(causes.onData(early, List.of()));
                }
              }),
          search);
    } catch (ModelError untraceable) {
      return onModel;
    }
  }

  private List<Finding> findings(List<Suspect> suspects, CauseSearch search) {
    List<String> relaxation = new ArrayList<>();
    boolean isOpen =
        suspects.stream()
            .anyMatch(suspect -> suspect.effect().compareTo(Effect.ENDS_OBSTACLE) >= 0);
    if (!isOpen && search.solves() && verdict instanceof Verdict.Infeasible conflict) {
      if (!suspects.isEmpty() && !search.budget().isSpent()) {
        relaxation.add("Taut found no one value that repairs the model.");
      }
      Relaxations.describe(origins, conflict, search.budget()).ifPresent(relaxation::add);
    }
    Finding story = onModel.get(0);
    Stream<Finding> rest = onModel.stream().skip(1);
    if (suspects.isEmpty() || suspects.get(0).effect() == Effect.NONE) {
      return Stream.concat(Stream.of(story.withNotes(relaxation).withData(values(suspects))), rest)
          .toList();
    }
    Details own = story.details();
    Datum likeliest = suspects.get(0).datum();
    List<Details.Link> links = new ArrayList<>(words.links(List.of(likeliest)));
    links.addAll(own.links());
    Finding linked = story.withDetails(new Details(own.proof(), own.isWhole(), links, own.fixes()));
    return Stream.concat(Stream.of(onData(suspects, relaxation), linked), rest).toList();
  }

  private Finding onData(List<Suspect> suspects, List<String> relaxation) {
    Finding story = onModel.get(0);
    boolean isConflict = story.code() == Code.INFEASIBLE;
    Suspect first = suspects.get(0);
    List<Suspect> rivals =
        suspects.stream()
            .skip(1)
            .filter(
                other -> other.effect() != Effect.NONE && other.score() >= RIVAL * first.score())
            .limit(MOST_RIVALS)
            .toList();
    List<String> notes = new ArrayList<>(List.of(sentence(first, isConflict)));
    rivals.forEach(
        rival -> notes.add("Or " + words.at(rival.datum()) + sentence(rival, isConflict)));
    notes.add(
        verdict instanceof Verdict.Infeasible found
            ? "The conflict: " + new ConflictFindings(origins, found).brief() + "."
            : story.message() + ".");
    notes.addAll(relaxation);

    List<Details.Link> links = new ArrayList<>();
    links.add(new Details.Link(story.place(), isConflict ? "the conflict" : "the objective"));
    links.addAll(story.details().links());
    links.addAll(words.links(rivals.stream().map(Suspect::datum).toList()));
    List<Details.Fix> fixes =
        Stream.concat(Stream.of(first), rivals.stream())
            .filter(suspect -> suspect.effect() == Effect.REPAIRS)
            .flatMap(suspect -> words.fix(suspect.datum(), suspect.replacement()).stream())
            .toList();
    List<DataValue> values = values(suspects);
    String message =
        (isConflict ? "no plan is feasible" : "the objective improves without end")
            + "; the likeliest cause is "
            + (values.get(0).place().line() > 0 && values.get(0).place().cell().isEmpty()
                ? "this value"
                : Wording.code(first.datum().name()));
    Details details = new Details(story.details().proof(), false, links, fixes);
    return Finding.of(
            story.code(), values.get(0).place(), message, story.members(), List.of(), details)
        .withNotes(notes)
        .withData(values);
  }

  private String sentence(Suspect suspect, boolean isConflict) {
    String with = ". With " + DataWords.exact(suspect.replacement());
    return words.describe(suspect.datum())
        + switch (suspect.effect()) {
          case REPAIRS ->
              with + (isConflict ? " the model is feasible." : " the model has an optimum.");
          case LEAVES_ANOTHER ->
              with + " there is still no optimum, so something else is wrong too.";
          case ENDS_OBSTACLE ->
              with + " the model may have an optimum; it has not been solved with that.";
          case NONE -> ".";
        };
  }

  private List<DataValue> values(List<Suspect> suspects) {
    return suspects.stream()
        .map(
            suspect ->
                trail.valueOf(
                    suspect.datum(),
                    suspect.effect() == Effect.REPAIRS
                        ? OptionalDouble.of(suspect.replacement())
                        : OptionalDouble.empty(),
                    OptionalDouble.empty()))
        .toList();
  }
}
