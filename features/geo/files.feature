@spec:geo#reading-files
Feature: Hash geometry files

  Rule: The command line prints the hash that the chain records

    Scenario: A field in KML, clockwise and with altitude
      Given alice has stored the POLYGON field, "POLYGON((5.66 51.97,5.67 51.97,5.67 51.98,5.66 51.97))"
      And a file named "field.kml":
        """
        <kml><Placemark><Polygon><outerBoundaryIs><LinearRing>
          <coordinates>5.67,51.97,9 5.66,51.97,9 5.67,51.98,9 5.67,51.97,9</coordinates>
        </LinearRing></outerBoundaryIs></Polygon></Placemark></kml>
        """
      When "weft geo hash field.kml" is run
      Then the command prints "$field"
      And the command prints "dropped the altitude"

  Rule: A mistake gets a message that says what it is

    Scenario: A projected file without its projection
      Given a file named "well.wkt":
        """
        POINT(500000 5761038.213)
        """
      When "weft geo hash well.wkt" is run
      Then the command fails with one line that contains "look projected, but the file does not name its projection"
      When "weft geo show well.wkt --projection EPSG:32633" is run
      Then the command prints '{"type":"Point","coordinates":[15,52]}'

    Scenario: An empty collection
      Given a file named "fields.geojson":
        """
        {"type": "FeatureCollection", "features": []}
        """
      When "weft geo hash fields.geojson" is run
      Then the command fails with one line that contains "collection is empty"
