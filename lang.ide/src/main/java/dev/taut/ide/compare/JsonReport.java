package dev.taut.ide.compare;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/** The comparison as the values of the JSON keys {@code problems} and {@code means}. */
public final class JsonReport {
  private JsonReport() {}

  public static void writeProblems(List<Outcome> outcomes, JsonWriter json) throws IOException {
    json.beginArray();
    for (Outcome outcome : outcomes) {
      json.beginObject().name("name").value(outcome.name).name("size").beginObject();
      json.name("rows").value(outcome.size.rows()).name("columns").value(outcome.size.columns());
      json.name("nonzeros").value(outcome.size.nonzeros()).endObject();
      writeTables(outcome.tables, json);
      json.name("notes").beginArray();
      for (String note : outcome.notes) {
        json.value(note);
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  public static void writeMeans(List<Outcome> outcomes, JsonWriter json) throws IOException {
    writeTables(Means.of(outcomes), json.beginObject());
    json.endObject();
  }

  static String whole(List<Outcome> outcomes) throws IOException {
    StringWriter text = new StringWriter();
    JsonWriter json = new JsonWriter(text);
    writeProblems(outcomes, json.beginObject().name("problems"));
    writeMeans(outcomes, json.name("means"));
    json.endObject();
    return text + "\n";
  }

  private static void writeTables(List<Table> tables, JsonWriter json) throws IOException {
    for (Table table : tables) {
      json.name(table.kind().key).beginArray();
      for (Line line : table.lines()) {
        json.beginObject();
        for (Measure field : Measure.values()) {
          if (line.has(field)) {
            writeValue(line, field, json.name(field.key));
          }
        }
        json.endObject();
      }
      json.endArray();
    }
  }

  private static void writeValue(Line line, Measure field, JsonWriter json) throws IOException {
    if (field.style == Measure.Style.TEXT) {
      json.value(line.exact(field));
    } else {
      json.jsonValue(line.exact(field));
    }
  }
}
