package relot.dashboard.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import relot.dashboard.edit.Change;
import relot.dashboard.edit.ItemEdits;
import relot.dashboard.edit.WhatIf;
import relot.dashboard.view.Registered;
import relot.runtime.run.RunClient;

/** Applies a change to an item or to a line's items, or only tries it. */
record ChangeRoutes(ItemEdits edits, RunClient client) {
  void change(Context request, List<Registered> items) throws IOException {
    JsonNode body = Bodies.json(request);
    if (Bodies.isPreview(request)) {
      var change = new Change(edits.view(), items, body, edits.clock().instant());
      Bodies.answer(
          request,
          new WhatIf(edits, items.get(0), change, Bodies.revisionSeen(request)).submit(client));
    } else {
      Change change = edits.apply(items, body, Bodies.revisionSeen(request));
      Bodies.answer(request, "change", change.spelledOut());
    }
  }
}
