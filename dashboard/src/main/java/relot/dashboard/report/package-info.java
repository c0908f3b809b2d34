/** Results as files to hand on: JSON, CSV, xlsx and one HTML page. */
@NullMarked
package relot.dashboard.report;

import org.jspecify.annotations.NullMarked;
