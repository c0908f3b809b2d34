package relot.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProductionSheetTest {
  private static List<String> rowsOf(String list) throws IOException {
    byte[] csv =
        Reports.PRODUCTION_CSV
            .content()
            .apply(new ObjectMapper().readTree(list.replace('\'', '"')));
    return new String(csv, StandardCharsets.UTF_8).substring(1).lines().toList();
  }

  @Test
  void aChangeoverAndALinesOvertimeStandOnceBesideTheFirstLot() throws IOException {
    assertThat(
            rowsOf(
                """
            {'items': [
              {'item': 'idle', 'line': 'A', 'family': 'cast', 'manufacture': 0, 'reasons': ['Look.']},
              {'item': 'pump', 'line': 'A', 'family': 'cast', 'manufacture': 5},
              {'item': 'seal', 'line': 'A', 'family': 'cast', 'manufacture': 6},
              {'item': 'lid', 'line': 'A', 'family': 'flat', 'manufacture': 7}],
             'lines': [{'line': 'A', 'overtime': {'hours': 4, 'saving': 90},
              'changeovers': [{'family': 'cast', 'line_time': 3}, {'family': 'flat', 'line_time': 2}]}]}
            """))
        .containsExactly(
            "line,item,period_start,manufacture,remanufacture,scrap,line_time,changeover_time,overtime,overtime_saving,status,warnings,family",
            "A,idle,,0,,,,,,,,Look.,cast",
            "A,pump,,5,,,,3,4,90,,,cast",
            "A,seal,,6,,,,,,,,,cast",
            "A,lid,,7,,,,2,,,,,flat");
  }

  @Test
  void aListWithNeitherHasNoColumnsForThem() throws IOException {
    assertThat(
            rowsOf(
                    "{'items': [{'item': 'pump', 'line': 'A', 'manufacture': 5}], 'lines': [{'line': 'A', 'overtime': {'hours': 0}}]}")
                .get(0))
        .endsWith("line_time,status,warnings");
  }
}
