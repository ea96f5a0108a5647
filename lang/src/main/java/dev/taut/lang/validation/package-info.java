/** Xtext's validator, through which a Maven build gets a model's findings. */
@Internal
package dev.taut.lang.validation;

import dev.taut.runtime.Internal;
