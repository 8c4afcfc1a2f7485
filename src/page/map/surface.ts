// The Leaflet map: the raster, the stations over it, and any background under it.
import * as L from "leaflet";
import { degreesWide, wrap, type Box, type Place } from "../../common/earth.js";
import type { MapPicture } from "../work/map-picture.js";
import { StationLayer, type Handlers } from "./stations.js";

interface Listeners extends Handlers {
  onPoint(place: Place | undefined): void;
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
  private raster: L.ImageOverlay | undefined;
  private tiles: L.TileLayer | undefined;
  private picture: MapPicture | undefined;
  private readonly resizing: ResizeObserver;

  constructor(holder: HTMLElement, listeners: Listeners) {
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
  show(picture: MapPicture, isCurrent: boolean): void {
    const bounds = boundsOf(picture.box);
    const isSameArea = this.raster?.getBounds().equals(bounds, 1e-6);
    this.picture = picture;
    if (!isSameArea) this.fit();
    this.raster ??= L.imageOverlay(picture.image, bounds, { alt: "The map's values" }).addTo(
      this.map,
    );
    this.raster.setUrl(picture.image).setBounds(bounds);
    // Stations of an older picture would jump back from where they were just put.
    if (isCurrent) this.showStations();
  }

  fit(): void {
    this.map.fitBounds(boundsOf(this.picture!.box), { animate: false, padding: [8, 8] });
  }

  setTiles(tiles: Tiles | undefined, onFailure: () => void): void {
    this.tiles?.remove();
    const options = { attribution: tiles?.credit, maxNativeZoom: 19, maxZoom: 23 };
    this.tiles =
      tiles && L.tileLayer(tiles.url, options).once("tileerror", onFailure).addTo(this.map);
    this.raster?.setOpacity(tiles ? OPACITY_OVER_TILES : 1);
  }

  remove(): void {
    this.resizing.disconnect();
    this.map.remove();
  }

  private showStations(): void {
    if (!this.picture) return;
    // An area may cross the 180th meridian, and the map must not part there.
    const { west } = this.picture.box;
    this.stations.show(this.picture, ({ lat, lon }) => L.latLng(lat, west + wrap(lon - west)));
  }
}
