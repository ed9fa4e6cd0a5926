/** The dashboard's server. Its pages are resources in a folder of the same name. */
@NullMarked
package dev.agentguard.app.dashboard;

import org.jspecify.annotations.NullMarked;
