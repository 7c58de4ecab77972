package org.lngca.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lngca.inspect.internal.scalp.Montage;
import org.lngca.inspect.internal.scalp.Place;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.ChannelInfo.Position;
import org.lngca.io.internal.Json;

/**
 * Sensors seen from above with the nose up, for the page's script to draw maps between. The head's
 * outline, at a right angle from the vertex, has radius 1.
 */
record Scalp(List<String> names, Montage montage) {
  /** Takes the known positions, or else those of the names. Returns nothing if too few have one. */
  static Optional<Scalp> of(List<String> names, List<Optional<Position>> known) {
    return Montage.of(
            names,
            known.stream().map(each -> each.map(at -> new Place(at.x(), at.y(), at.z()))).toList())
        .map(montage -> new Scalp(names, montage));
  }

  /** Returns JSON with the name, x and y of each sensor. */
  String sensors() {
    List<List<Object>> sensors = new ArrayList<>();
    for (Place at : montage.places()) {
      double distance = Math.atan2(Math.hypot(at.x(), at.y()), at.z()) / (Math.PI / 2);
      double clockwise = Math.atan2(at.x(), at.y());
      sensors.add(
          List.of(
              names.get(montage.channels().get(sensors.size())),
              Math.rint(1000 * distance * Math.sin(clockwise)) / 1000,
              Math.rint(1000 * distance * Math.cos(clockwise)) / 1000));
    }
    return Json.format(sensors);
  }

  /** Returns the sensors' values among those of all p channels, packed. */
  String map(double[] loadings) {
    return Packed.coarse(Matrices.unit(montage.placed(loadings)));
  }
}
