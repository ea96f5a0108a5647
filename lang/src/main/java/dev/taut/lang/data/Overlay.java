package dev.taut.lang.data;

import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.SetDeclaration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Layers of data that lie over a model's own, each over those before it. A value replaces that of
 * the same member, a default the default, and a set the whole set.
 */
final class Overlay {
  private final List<ModelData> layers = new ArrayList<>();
  private final List<Step> changes = new ArrayList<>();

  /** A change, which lies over so many layers. */
  private record Step(int depth, Change change) {}

  void add(Change change) {
    changes.add(new Step(layers.size(), change));
  }

  void add(ModelData layer) {
    layers.add(layer);
  }

  boolean isEmpty() {
    return changes.isEmpty() && layers.stream().allMatch(ModelData::isEmpty);
  }

  boolean has(ParameterDeclaration parameter) {
    return layers.stream().anyMatch(layer -> layer.has(parameter));
  }

  @Nullable GivenParameter over(
      ParameterDeclaration parameter, @Nullable GivenParameter base, ModelData.Changer changer) {
    GivenParameter merged = base;
    for (int depth = 0; depth <= layers.size(); depth++) {
      for (Step step : changes) {
        if (step.depth == depth && step.change.name().equals(parameter.getName())) {
          merged = laid(changer.valuesOf(step.change, merged), merged);
        }
      }
      merged = depth < layers.size() ? laid(layers.get(depth).given(parameter), merged) : merged;
    }
    return merged;
  }

  private static @Nullable GivenParameter laid(
      @Nullable GivenParameter top, @Nullable GivenParameter below) {
    return top == null ? below : below == null ? top : below.under(top);
  }

  List<GivenSet> over(SetDeclaration set, List<GivenSet> base) {
    if (layers.isEmpty()) {
      return base;
    }
    Map<String, GivenSet> merged = new LinkedHashMap<>();
    Stream.concat(base.stream(), layers.stream().flatMap(layer -> layer.take(set).stream()))
        .forEach(given -> merged.put(given.name(), given));
    return List.copyOf(merged.values());
  }
}
