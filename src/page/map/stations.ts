// The stations on the map. Names reach the page only as text nodes, since Leaflet takes strings as HTML.
import * as L from "leaflet";
import type { Place } from "../../common/earth.js";
import type { Station } from "../model/picture.js";
import type { Shown } from "./site-editor.js";

export interface Handlers {
  /** Gives what to call with each new place. */
  onDrag(station: Station): (to: Place) => void;
  onRemove(station: Station): void;
}

const COLOURS = ["#c1121f", "#1b2430", "#0b4f9e", "#f48c06", "#6a3d9a"];
/** With more of a tier in view, its stations are dots until the user zooms in. */
const MOST_HANDLES = 700;
const MOST_DOTS = 20_000;
const MOST_NAMES = 60;
/** Of a name, as map.css sets it, in pixels. */
const [LETTER, NAME_HEIGHT, NAME_DROP] = [7, 14, 9];
const LONGEST_NAME = 16;
/** Keeps a popup clear of the zoom buttons. */
const BESIDE_ZOOM: L.PopupOptions = { autoPanPaddingTopLeft: [50, 5] };
/** A tier with no more than this in view gets large markers, with their sectors and circles. */
const FEW = 150;

export function tierColour(index: number): string {
  return COLOURS[index % COLOURS.length];
}

function element(tag: string, className: string, text: string = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** Of its first cell. A click gives them all. */
function shortName({ names: [first, ...others] }: Station): string {
  const name = first.length > LONGEST_NAME ? `${first.slice(0, LONGEST_NAME - 1)}…` : first;
  return others.length > 0 ? `${name} +${others.length}` : name;
}

/** Those whose name would cover no other name and no other named site. */
function withRoom(stations: Station[], pointOf: (place: Place) => L.Point): Set<Station> {
  const named = stations.filter(({ isNamed }) => isNamed);
  const chosen = new Set<Station>();
  if (named.length > MOST_HANDLES) return chosen;
  const points = named.map(pointOf);
  const taken = points.map((point) => L.bounds(point.subtract([5, 5]), point.add([5, 5])));
  named.forEach((station, i) => {
    const half = (LETTER * shortName(station).length) / 2 + 3;
    const top = points[i].add([0, NAME_DROP]);
    const box = L.bounds(top.subtract([half, 0]), top.add([half, NAME_HEIGHT]));
    if (chosen.size === MOST_NAMES || taken.some((other) => other.overlaps(box))) return;
    taken.push(box);
    chosen.add(station);
  });
  return chosen;
}

function iconOf(station: Station, colour: string, isLarge: boolean, hasName: boolean): L.DivIcon {
  const html = element("span", station.muted ? "muted" : "");
  html.style.color = colour;
  for (const azimuth of isLarge ? station.azimuthsDeg : [])
    html.appendChild(element("i", "")).style.rotate = `${azimuth}deg`;
  if (hasName) html.append(element("b", "", shortName(station)));
  const side = isLarge ? 20 : 11;
  return L.divIcon({
    html,
    className: isLarge ? "station large" : "station",
    iconSize: [side, side],
  });
}

function popupOf(station: Station, remove: (() => void) | false): HTMLElement {
  const { names, tier, lat, lon, muted, azimuthsDeg } = station;
  const popup = element("div", "site");
  const button = element("button", "quiet", "Remove this site");
  Object.assign(button, { onclick: remove || null, hidden: !remove });
  popup.append(
    element("strong", "", names.join(", ")),
    element("p", "", `Tier ${tier}${muted ? ", muted" : ""}`),
    element(
      "p",
      "",
      azimuthsDeg.length > 0 ? `Facing ${azimuthsDeg.map(Math.round).join("°, ")}°` : "",
    ),
    element("p", "hint", `${lat.toFixed(5)}, ${lon.toFixed(5)}`),
    button,
  );
  return popup;
}

export class StationLayer {
  private readonly layers: L.LayerGroup;
  private readonly canvas = L.canvas({ pane: "shadowPane" });
  private isDragging = false;

  constructor(
    private readonly map: L.Map,
    private readonly handlers: Handlers,
  ) {
    this.layers = L.layerGroup().addTo(map);
  }

  /** Draws those in view. `placeOf` says where the map has a place. */
  show(
    { picture: { stations, raster }, scenario }: Shown,
    placeOf: (place: Place) => L.LatLng,
  ): void {
    if (this.isDragging) return;
    this.layers.clearLayers();
    const view = this.map.getBounds().pad(0.1);
    const inView = stations.filter((station) => view.contains(placeOf(station)));
    const named = withRoom(inView, (place) => this.map.latLngToLayerPoint(placeOf(place)));
    const look = { renderer: this.canvas, interactive: false };
    scenario.tiers.forEach(({ name }, index) => {
      const own = inView.filter(({ tier }) => tier === name);
      const [color, isFew] = [tierColour(index), own.length <= FEW];
      const muting = scenario.tiers.filter(({ mutedNear }) => isFew && mutedNear?.tier === name);
      for (const station of own.length > MOST_DOTS ? [] : own) {
        const place = placeOf(station);
        for (const { mutedNear } of station.muted ? [] : muting)
          L.circle(place, {
            ...look,
            radius: mutedNear!.radiusM,
            color,
            weight: 1,
            fill: false,
          }).addTo(this.layers);
        if (own.length > MOST_HANDLES) {
          const dot = { radius: 1.5, stroke: false, color, fillOpacity: station.muted ? 0.3 : 1 };
          L.circleMarker(place, { ...look, ...dot }).addTo(this.layers);
        } else {
          const icon = iconOf(station, color, isFew, named.has(station));
          this.addHandle(station, place, icon, isFew, raster !== undefined);
        }
      }
    });
  }

  private addHandle(
    station: Station,
    place: L.LatLng,
    icon: L.DivIcon,
    isOnTop: boolean,
    isEditable: boolean,
  ): void {
    const title = station.names.join(", ") || station.tier;
    const options = {
      icon,
      title,
      draggable: isEditable,
      keyboard: false,
      zIndexOffset: isOnTop ? 1000 : 0,
    };
    const marker = L.marker(place, options).addTo(this.layers);
    let move: (to: Place) => void;
    const follow = (): void => move({ lat: marker.getLatLng().lat, lon: marker.getLatLng().lng });
    const remove = (): void => (this.map.closePopup(), this.handlers.onRemove(station));
    marker.on({
      dragstart: () => ([this.isDragging, move] = [true, this.handlers.onDrag(station)]),
      drag: follow,
      dragend: () => ((this.isDragging = false), follow()),
      // The map's own, so that it outlasts the marker when the stations are drawn anew.
      click: () =>
        this.map.openPopup(popupOf(station, isEditable && remove), marker.getLatLng(), BESIDE_ZOOM),
    });
  }
}
