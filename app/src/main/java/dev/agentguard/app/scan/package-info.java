/** The scan command, which runs the rules about content over files or a diff. */
@NullMarked
package dev.agentguard.app.scan;

import org.jspecify.annotations.NullMarked;
