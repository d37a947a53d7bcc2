/**
 * The goodness of a fit: how often the model, at its best fit, gives data with as large a deviance
 * from the saturated model. A <em>share</em> is the part of that deviance that one channel adds, or
 * all the constraints together.
 */
package io.loupe.inference.goodness;
