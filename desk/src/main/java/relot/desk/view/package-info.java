/** What the dashboard knows, folded from the topics and bounded in size. */
@NullMarked
package relot.desk.view;

import org.jspecify.annotations.NullMarked;
