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
/** A tier with no more than this in view gets large markers, with their sectors and circles. */
const FEW = 150;

export function tierColour(index: number): string {
  return COLOURS[index % COLOURS.length];
}

function element(tag: string, className: string, text: string = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function iconOf(station: Station, colour: string, isLarge: boolean, hasRoom: boolean): L.DivIcon {
  const html = element("span", station.muted ? "muted" : "");
  html.style.color = colour;
  for (const azimuth of isLarge ? station.azimuthsDeg : [])
    html.appendChild(element("i", "")).style.rotate = `${azimuth}deg`;
  if (hasRoom && station.isNamed) html.append(element("b", "", station.names.join(", ")));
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
    const hasRoom = inView.filter(({ isNamed }) => isNamed).length <= MOST_NAMES;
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
        const dot = { radius: 1.5, stroke: false, color, fillOpacity: station.muted ? 0.3 : 1 };
        if (own.length > MOST_HANDLES)
          L.circleMarker(place, { ...look, ...dot }).addTo(this.layers);
        else
          this.addHandle(station, place, iconOf(station, color, isFew, hasRoom), isFew, !!raster);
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
      click: () => this.map.openPopup(popupOf(station, isEditable && remove), marker.getLatLng()),
    });
  }
}
