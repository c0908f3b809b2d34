/** What the dashboard knows, folded from the topics and bounded in size. */
@NullMarked
package relot.dashboard.view;

import org.jspecify.annotations.NullMarked;
