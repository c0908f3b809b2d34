package relot.dashboard.http;

import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import relot.dashboard.edit.LotEdits;
import relot.dashboard.view.ProductionList;
import relot.dashboard.view.Registered;
import relot.reports.ReportFile;

/** The routes of the production list. */
record LotRoutes(ProductionList list, LotEdits edits) {
  void list(Context request) {
    Bodies.answer(request, list.all());
  }

  void download(Context request, ReportFile file) {
    Bodies.attach(request, "", file, list.all());
  }

  void decide(Context request) throws IOException {
    answerRows(request, edits.decide(Bodies.json(request)));
  }

  void check(Context request) throws IOException {
    Bodies.answer(request, "warnings", list.objectionsTo(edits.tried(Bodies.json(request))));
  }

  void count(Context request) throws IOException {
    answerRows(request, edits.count(Bodies.json(request)));
  }

  private void answerRows(Context request, List<Registered> items) {
    Bodies.answer(
        request, "items", items.stream().map(item -> list.row(list.items().lotsOf(item))).toList());
  }
}
