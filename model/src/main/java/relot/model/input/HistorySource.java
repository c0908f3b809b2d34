package relot.model.input;

import java.nio.file.Path;

/** The history that a problem file names, with the settings to read it by. */
public record HistorySource(Path path, SheetOptions options) {}
