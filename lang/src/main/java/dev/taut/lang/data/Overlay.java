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

  void add(ModelData layer) {
    layers.add(layer);
  }

  boolean isEmpty() {
    return layers.stream().allMatch(ModelData::isEmpty);
  }

  boolean has(ParameterDeclaration parameter) {
    return layers.stream().anyMatch(layer -> layer.has(parameter));
  }

  @Nullable GivenParameter over(ParameterDeclaration parameter, @Nullable GivenParameter base) {
    GivenParameter merged = base;
    for (ModelData layer : layers) {
      GivenParameter top = layer.given(parameter);
      if (top != null) {
        merged = merged == null ? top : merged.under(top);
      }
    }
    return merged;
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
