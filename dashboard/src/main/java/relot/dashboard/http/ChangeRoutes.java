package relot.dashboard.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import relot.desk.edit.Change;
import relot.desk.edit.ItemEdits;
import relot.desk.edit.WhatIf;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.runtime.run.RunClient;

/** Applies a change to an item or to a line's items, or only tries it. */
record ChangeRoutes(ClusterView view, RunClient client) {
  void change(Context request, Supplier<List<Registered>> items) throws IOException {
    List<Registered> subjects = items.get();
    var edits = new ItemEdits(view, Visitor.by(request));
    JsonNode body = Bodies.json(request);
    if (Parameters.of(request).isPreview()) {
      var change = new Change(view, subjects, body, view.clock().instant());
      Bodies.answer(
          request,
          new WhatIf(edits, subjects.get(0), change, Bodies.revisionSeen(request)).submit(client));
    } else {
      Bodies.answer(
          request, "change", edits.apply(items, body, Bodies.revisionSeen(request)).spelledOut());
    }
  }
}
