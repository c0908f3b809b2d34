/** What commands share: options, logging and exit codes. */
@NullMarked
package relot.app.cli;

import org.jspecify.annotations.NullMarked;
