package relot.dashboard.http;

import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import relot.desk.edit.Counts;
import relot.desk.edit.LotEdits;
import relot.desk.edit.OpenLotEdits;
import relot.desk.view.ClusterView;
import relot.desk.view.OpenLots;
import relot.desk.view.ProductionList;
import relot.desk.view.Registered;
import relot.reports.ReportFile;

/** The routes of the production list, the open lots and the counts. */
record LotRoutes(ClusterView view, ProductionList list) {
  void list(Context request) {
    Bodies.answer(request, list.all());
  }

  void download(Context request, ReportFile file) {
    Bodies.attach(request, "", file, list.all());
  }

  void decide(Context request) throws IOException {
    answerRows(request, new LotEdits(view, Visitor.by(request)).decide(Bodies.json(request)));
  }

  void check(Context request) throws IOException {
    Bodies.answer(
        request,
        "warnings",
        list.objectionsTo(new LotEdits(view, Visitor.by(request)).tried(Bodies.json(request))));
  }

  void count(Context request) throws IOException {
    answerRows(request, new Counts(view, Visitor.by(request)).take(Bodies.json(request)));
  }

  void listOpen(Context request) {
    Bodies.answer(request, OpenLots.of(view.items()));
  }

  void changeOpen(Context request) throws IOException {
    answerRows(request, new OpenLotEdits(view, Visitor.by(request)).apply(Bodies.json(request)));
  }

  void downloadReleased(Context request, ReportFile file) {
    Bodies.attach(request, "", file, OpenLots.forErp(view.items(), view.clock().instant()));
  }

  private void answerRows(Context request, List<Registered> items) {
    Bodies.answer(
        request, "items", items.stream().map(item -> list.row(list.items().lotsOf(item))).toList());
  }
}
