// The Leaflet map: the raster, the stations over it, and any background under it.
import * as L from "leaflet";
import { degreesWide, wrap, type Box, type Place } from "../../common/earth.js";
import type { Dot } from "../model/picture.js";
import type { Shown } from "./site-editor.js";
import { StationLayer, type Handlers } from "./stations.js";

interface Listeners extends Handlers {
  onPoint(place: Place | undefined): void;
  onDot(dot: Dot | undefined): void;
  onClick(place: Place): void;
}

export interface Tiles {
  url: string;
  credit?: string;
}

/** Enough of the raster to read, and enough of the streets under it. */
const OPACITY_OVER_TILES = 0.6;

function boundsOf(box: Box): L.LatLngBounds {
  return L.latLngBounds([box.south, box.west], [box.north, box.west + degreesWide(box)]);
}

export class Surface {
  private readonly map: L.Map;
  private readonly stations: StationLayer;
  private readonly raster = L.imageOverlay("", L.latLngBounds([]), { alt: "The map's values" });
  private tiles: L.TileLayer | undefined;
  private shown: Shown | undefined;
  private readonly dots = L.layerGroup();
  private readonly canvas = L.canvas({ tolerance: 3 });
  private readonly resizing: ResizeObserver;

  constructor(
    holder: HTMLElement,
    private readonly listeners: Listeners,
  ) {
    this.map = L.map(holder, {
      zoomSnap: 0,
      maxZoom: 23,
      zoomAnimation: false,
      fadeAnimation: false,
    });
    this.map.attributionControl.setPrefix(false);
    L.control.scale({ imperial: false }).addTo(this.map);
    this.stations = new StationLayer(this.map, listeners);
    const placeOf = ({ latlng }: L.LeafletMouseEvent): Place => ({
      lat: latlng.lat,
      lon: wrap(latlng.lng),
    });
    this.map.on({
      mousemove: (event) => listeners.onPoint(placeOf(event)),
      mouseout: () => listeners.onPoint(undefined),
      // A finger does not hover, so a tap reads the value too.
      click: (event) => (listeners.onPoint(placeOf(event)), listeners.onClick(placeOf(event))),
      moveend: () => this.showStations(),
    });
    this.resizing = new ResizeObserver(() => this.map.invalidateSize());
    this.resizing.observe(holder);
  }

  /** The view stays where the user left it, unless the area is another. */
  show(shown: Shown, isCurrent: boolean): void {
    const { box, raster, dots = [] } = shown.picture;
    const bounds = boundsOf(box);
    const isSameArea = this.shown && boundsOf(this.shown.picture.box).equals(bounds, 1e-6);
    // A popup offers to remove a site of the network and view that it was opened in.
    if (shown.scenario !== this.shown?.scenario || !isSameArea) this.map.closePopup();
    this.shown = shown;
    if (!isSameArea) this.fit();
    if (raster) this.raster.setUrl(raster.image).setBounds(bounds).addTo(this.map);
    else this.raster.remove();
    this.dots.clearLayers().addTo(this.map);
    for (const dot of dots) {
      const look = {
        renderer: this.canvas,
        radius: 3.5,
        weight: 0.4,
        color: "#555",
        fillColor: dot.colour,
        fillOpacity: 1,
      };
      L.circleMarker(this.placeOf(dot), look)
        .on("mouseover click", () => this.listeners.onDot(dot))
        .on("mouseout", () => this.listeners.onDot(undefined))
        .addTo(this.dots);
    }
    // Stations of an older picture would jump back from where they were just put.
    if (isCurrent) this.showStations();
  }

  fit(): void {
    this.map.fitBounds(boundsOf(this.shown!.picture.box), { animate: false, padding: [8, 8] });
  }

  /** What is on show now. */
  view(): Box {
    const bounds = this.map.getBounds();
    const [west, east] = [bounds.getWest(), bounds.getEast()].map(wrap);
    return { south: bounds.getSouth(), west, north: bounds.getNorth(), east };
  }

  setTiles(tiles: Tiles | undefined, onFailure: () => void): void {
    this.tiles?.remove();
    const options = { attribution: tiles?.credit, maxNativeZoom: 19, maxZoom: 23 };
    this.tiles =
      tiles && L.tileLayer(tiles.url, options).once("tileerror", onFailure).addTo(this.map);
    this.raster.setOpacity(tiles ? OPACITY_OVER_TILES : 1);
  }

  remove(): void {
    this.resizing.disconnect();
    this.map.remove();
  }

  /** An area may cross the 180th meridian, and the map must not part there. */
  private placeOf({ lat, lon }: Place): L.LatLng {
    const { west } = this.shown!.picture.box;
    return L.latLng(lat, west + wrap(lon - west));
  }

  private showStations(): void {
    if (this.shown) this.stations.show(this.shown, (place) => this.placeOf(place));
  }
}
