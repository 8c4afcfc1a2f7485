import { fitOf, type Role } from "../table/names.js";

const filler =
  /^(dd|dms|deg|degrees?|dec|decimal|wgs|84|wgs84|gps|geo|m|coords?|coordinates?|koord|utm|lv95|lv03)$/;
const angleFiller = new RegExp(`${filler.source}|^[ne]$`);
const lat = /^(lat|latitude|latitud|latitudine|breite|breitengrad|широта|纬度|緯度|위도)$/;
const lon =
  /^(lon|long|lng|longitude|longitud|longitudine|lange|langengrad|долгота|经度|経度|경도)$/;
const geometry = /^(geom|geometry|geometrie|wkt|shape|point|geopoint|coordonnees|latlon|latlng)$/;

/** The names by which columns of coordinates are known. */
export const roles = {
  lat: { name: new RegExp(lat.source.normalize("NFKD")), filler: angleFiller, hint: lat },
  lon: { name: new RegExp(lon.source.normalize("NFKD")), filler: angleFiller, hint: lon },
  x: { name: /^(x|e|east|easting|rechtswert)$/, filler, hint: /^(x|easting)$/ },
  y: { name: /^(y|n|north|northing|hochwert)$/, filler, hint: /^(y|northing)$/ },
  geometry: { name: /^(coordinates?|coords?|position|location)$/, filler: /^$/, hint: geometry },
} satisfies Record<string, Role>;

export const isPositionName = (cell: string): boolean =>
  Object.values(roles).some((role) => fitOf(cell, role) > 0);
