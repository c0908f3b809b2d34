/** Runs the embedded broker and the services in this process. */
@NullMarked
package relot.app.host;

import org.jspecify.annotations.NullMarked;
