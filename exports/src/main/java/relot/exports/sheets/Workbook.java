package relot.exports.sheets;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import relot.model.InputException;

/**
 * The parts of an xlsx file: which sheets it has, and the texts and formats that they share.
 *
 * <p>No library reads them, since none can be held to a limit: POI, fastexcel and
 * excel-streaming-reader each run out of a 256 MB heap on a 1.7 MB workbook with one long cell.
 */
final class Workbook {
  private static final Map<String, String> USUAL_PARTS =
      Map.of(
          "officeDocument", "/xl/workbook.xml",
          "sharedStrings", "/xl/sharedstrings.xml",
          "styles", "/xl/styles.xml");

  record Tab(String name, boolean isVisible, ZipEntry part) {}

  private record Shared(SharedTexts texts, NumberFormats formats) {}

  final List<Tab> tabs = new ArrayList<>();

  private final Path path;
  private final String source;

  /** By the last word of their relationship's type, such as "styles". */
  private final Map<String, ZipEntry> partsByType = new HashMap<>();

  private boolean countsFrom1904;

  /** Kept between passes, unless other workbooks need the memory. */
  private SoftReference<Shared> shared = new SoftReference<>(null);

  private Workbook(Path path, String source) {
    this.path = path;
    this.source = source;
  }

  static Workbook open(Path path, String source) {
    var workbook = new Workbook(path, source);
    try (ZipFile zip = ZipFiles.openWithinLimits(path, source)) {
      if (zip.getEntry("content.xml") != null || zip.getEntry("xl/workbook.bin") != null) {
        throw new InputException(
            source + ": this is an .ods or .xlsb workbook. Save it again as .xlsx or CSV.");
      }
      return workbook.parsing(() -> workbook.findParts(zip));
    } catch (IOException e) {
      throw workbook.damaged(e);
    }
  }

  void read(Tab tab, String sheetSource, Predicate<Row> visitor) {
    try (ZipFile zip = ZipFiles.reopen(path)) {
      Shared with = parsing(() -> sharedIn(zip));
      SheetRows rows =
          parsing(
              () ->
                  new SheetRows(
                      new XmlPart(zip, tab.part, sheetSource),
                      with.texts,
                      with.formats,
                      sheetSource));
      Optional<Row> row;
      do {
        row = parsing(rows::next);
      } while (row.isPresent() && visitor.test(row.get()));
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private Workbook findParts(ZipFile zip) throws IOException, XMLStreamException {
    var parts = new HashMap<String, ZipEntry>();
    zip.stream().forEach(entry -> parts.put(resolved("/", entry.getName()), entry));
    // Scripts count on the usual names, and leave the relationships out.
    USUAL_PARTS.forEach((type, name) -> partsByType.compute(type, (key, none) -> parts.get(name)));
    if (!partsByType.containsKey("officeDocument")) {
      readRelationships(zip, parts, "/");
    }
    ZipEntry main = required(partsByType, "officeDocument");
    Map<String, ZipEntry> byId = readRelationships(zip, parts, resolved("/", main.getName()));
    var xml = new XmlPart(zip, main, source);
    while (xml.nextChildOf(1) && !xml.name().equals("sheets")) {
      countsFrom1904 |= xml.attribute("date1904").matches("(?i)1|true");
    }
    var taken = new HashSet<ZipEntry>();
    while (xml.nextChildOf(2, "sheet")) {
      Limit.SHEETS.check(tabs.size() + 1L, source);
      ZipEntry part = byId.get(xml.attribute("id"));
      boolean isVisible = !xml.attribute("state").matches("hidden|veryHidden");
      // Excel lists an old macro module as a hidden sheet with no part.
      if (part != null && taken.add(part)) {
        tabs.add(new Tab(xml.attribute("name"), isVisible, part));
      } else if (isVisible) {
        throw new ZipException("a sheet has no part of its own");
      }
    }
    return this;
  }

  /** The parts that one refers to, by their ids. It also notes them by their types. */
  private Map<String, ZipEntry> readRelationships(
      ZipFile zip, Map<String, ZipEntry> parts, String owner)
      throws IOException, XMLStreamException {
    String list = owner.replaceFirst("/([^/]*)$", "/_rels/$1.rels");
    var xml = new XmlPart(zip, required(parts, list), source);
    var byId = new HashMap<String, ZipEntry>();
    while (xml.nextChildOf(1, "Relationship") && byId.size() < 2 * Limit.SHEETS.most) {
      ZipEntry part = parts.get(resolved(owner, xml.attribute("Target")));
      if (part != null) {
        String type = xml.attribute("Type");
        byId.put(xml.attribute("Id"), part);
        partsByType.put(type.substring(type.lastIndexOf('/') + 1), part);
      }
    }
    return byId;
  }

  /** Names of parts are the same in any letter case. */
  private static String resolved(String owner, String target) {
    String name = target.replace('\\', '/');
    String folder = name.startsWith("/") ? "" : owner.substring(0, owner.lastIndexOf('/') + 1);
    return (folder + name).replaceAll("/(\\.|[^/]+/\\.\\.)(?=/)", "").toLowerCase(Locale.ROOT);
  }

  private static ZipEntry required(Map<String, ZipEntry> parts, String key) throws ZipException {
    return Optional.ofNullable(parts.get(key)).orElseThrow(() -> new ZipException("no " + key));
  }

  private Shared sharedIn(ZipFile zip) throws IOException, XMLStreamException {
    Shared kept = shared.get();
    if (kept == null) {
      kept = new Shared(new SharedTexts(), new NumberFormats(countsFrom1904));
      ZipEntry texts = partsByType.get("sharedStrings");
      if (texts != null) {
        kept.texts.read(new XmlPart(zip, texts, source), source);
      }
      ZipEntry styles = partsByType.get("styles");
      if (styles != null) {
        kept.formats.read(new XmlPart(zip, styles, source), source);
      }
      shared = new SoftReference<>(kept);
    }
    return kept;
  }

  /** Keeps the file's failures apart from a visitor's own. */
  private <T> T parsing(Callable<T> step) {
    try {
      return step.call();
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      throw damaged(e);
    }
  }

  private InputException damaged(Exception cause) {
    return new InputException(
        source + ": this is not an xlsx workbook, or it is damaged. Save it again as .xlsx or CSV.",
        cause);
  }
}
