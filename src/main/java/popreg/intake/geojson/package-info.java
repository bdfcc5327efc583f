/** Reads the polygons of a GeoJSON file. */
@NullMarked
package popreg.intake.geojson;

import org.jspecify.annotations.NullMarked;
