import { fitOf, wordsOf, type Role } from "../table/names.js";
import type { Axis } from "./degrees.js";

const filler =
  /^(dd|dms|deg|degrees?|dec|decimal|wgs|84|wgs84|gps|geo|m|coords?|coordinates?|koord|utm|lv95|lv03)$/;
const angleFiller = new RegExp(`${filler.source}|^[ne]$`);
const decomposed = (words: string): RegExp => new RegExp(`^(${words})$`.normalize("NFKD"));
const lat = decomposed(
  "lat|latt?itude|latitud|latitudine|breite|breitengrad|breedtegraad|szer|szerokosc|enlem|широта|纬度|緯度|위도",
);
const lon = decomposed(
  "lon|long|lng|longt?itude|longitud|longitudine|lange|laenge|langengrad|lengtegraad|dł|długosc|dlugosc|boylam|долгота|经度|経度|경도",
);
const geometry =
  /^(geom|geometry|geometrie|wkt|shape|point|geopoint|coordonnees|coordinates?|coords?|latlo?ng?|lo?ng?lat)$/;

/** The names by which columns of coordinates are known. */
export const roles = {
  lat: { name: lat, filler: angleFiller, hint: lat },
  lon: { name: lon, filler: angleFiller, hint: lon },
  x: { name: /^(x|e|east|easting|rechtswert)$/, filler, hint: /^(x|easting)$/ },
  y: { name: /^(y|n|north|northing|hochwert)$/, filler, hint: /^(y|northing)$/ },
  geometry: { name: /^(coordinates?|coords?|position|location)$/, filler: /^$/, hint: geometry },
} satisfies Record<string, Role>;

/** Names run together, as in "Sitelat" and "LONDEG". Other words match too, so values must agree. */
const glued = {
  lat: /^(\p{L}*lat(itude?)?|lat(itude?)?(d|dd|deg|dec|g|m|min|s|sec|wgs))\d*$/u,
  lon: /^(\p{L}*(lon|long|lng|longitude?)|(lon|long|lng|longitude?)(d|dd|deg|dec|g|m|min|s|sec|wgs))\d*$/u,
};

/** As `fitOf`, and 0.5 for a name that is run together with another word. */
export function angleFit(name: string, axis: Axis): number {
  return fitOf(name, roles[axis]) || (wordsOf(name).some((w) => glued[axis].test(w)) ? 0.5 : 0);
}

/** The axis that a name such as "Coordinates (lon, lat)" puts first, if it names both. */
export function firstAxis(name: string): Axis | undefined {
  const words = wordsOf(name).flatMap(
    (word) =>
      /^(lat|x)(lo?ng?|y)$|^(lo?ng?|y)(lat|x)$/.exec(word)?.slice(1).filter(Boolean) ?? word,
  );
  const north = words.findIndex((word) => lat.test(word) || word === "y");
  const east = words.findIndex((word) => lon.test(word) || word === "x");
  // "Y (latitude)" names one axis twice, and "lat_x" is what a join makes of "lat".
  const isMixed = (words[north] === "y") !== (words[east] === "x");
  return north < 0 || east < 0 || isMixed ? undefined : north < east ? "lat" : "lon";
}

export const isPositionName = (cell: string): boolean =>
  Object.values(roles).some((role) => fitOf(cell, role) > 0) ||
  (wordsOf(cell).length === 1 && angleFit(cell, "lat") + angleFit(cell, "lon") > 0);
