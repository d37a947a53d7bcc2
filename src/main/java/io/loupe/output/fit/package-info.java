/** The keys, tables and figures of a best fit: its errors, pulls, yields and impacts. */
package io.loupe.output.fit;
