@spec:schema#check-a-graph
Feature: Check a graph against a class

  Rule: There is an instance, and each has the right number of values

    Scenario: Required, single and many
      Given alice has defined:
        """
        {"name": "depth", "property": {"type": "INTEGER"}}, {"name": "note", "property": {"type": "STRING", "many": true}},
        {"name": "Sample", "class": {"required_properties": ["depth"], "optional_properties": ["note"]}}
        """
      Then checks against "$alice/s/Sample" find:
        | claim                                                       | violation                                    |
        | :a a s:Sample; s:depth 1; s:note "a", "b"@en; :other 1 .    |                                              |
        | :a s:depth 1 .                                              | the graph has no instance of $alice/s/Sample |
        | :a a s:Sample; s:depth 1 . :b a s:Sample .                  | a value is required                          |
        | :a a s:Sample; s:depth 1, 2 .                               | one value is allowed, and there are 2        |

  Rule: Each value fits the type and the bounds

    Scenario: Literals and labels
      Given alice has defined:
        """
        {"name": "count", "property": {"type": "INTEGER", "integer_min": "-1", "integer_max": "9007199254740992"}},
        {"name": "share", "property": {"type": "DECIMAL", "integer_max": "100"}},
        {"name": "ratio", "property": {"type": "DOUBLE", "double_min": "0", "double_max": "0.3"}},
        {"name": "note", "property": {"type": "STRING"}}, {"name": "wet", "property": {"type": "BOOL"}},
        {"name": "day", "property": {"type": "DATE"}}, {"name": "at", "property": {"type": "DATETIME"}},
        {"name": "hour", "property": {"type": "TIME"}}, {"name": "span", "property": {"type": "DURATION"}},
        {"name": "photo", "property": {"type": "BASE64"}}, {"name": "link", "property": {"type": "ANY_URI"}},
        {"name": "place", "property": {"type": "WKT"}},
        {"name": "crop", "property": {"type": "ENUM", "enum_labels": ["Rye"]}}, {"name": "Rye", "label": {}},
        {"name": "S", "class": {"optional_properties":
          ["count", "share", "ratio", "note", "wet", "day", "at", "hour", "span", "photo", "link", "place", "crop"]}}
        """
      Then checks against "$alice/s/S" find:
        | claim                                                                               | violation                                               |
        | :a a s:S; s:count -1; s:share 100.0; s:ratio 3e-1; s:wet true; s:crop s:Rye .       |                                                         |
        | :a a s:S; s:day "2024-02-29"^^xsd:date; s:at "2026-01-01T00:00:00Z"^^xsd:dateTime . |                                                         |
        | :a a s:S; s:hour "09:30:00"^^xsd:time; s:span "P1Y"^^xsd:duration .                 |                                                         |
        | :a a s:S; s:photo "QQ=="^^xsd:base64Binary; s:link "a:b"^^xsd:anyURI .              |                                                         |
        | :a a s:S; s:place "<a:crs> Point(1 2)"^^geo:wktLiteral .                            |                                                         |
        | :a a s:S; s:count -2 .                                                              | -2 is below the minimum, -1                             |
        | :a a s:S; s:count 9007199254740993 .                                                | 9007199254740993 is above the maximum, 9007199254740992 |
        | :a a s:S; s:share 100.000000000000000001 .                                          | 100.000000000000000001 is above the maximum, 100        |
        | :a a s:S; s:ratio 0.30000000000000004e0 .                                           | 0.30000000000000004e0 is above the maximum, 0.3         |
        | :a a s:S; s:ratio "NaN"^^xsd:double .                                               | NaN is below the minimum, 0                             |
        | :a a s:S; s:share 3 .                                                               | 3 does not have the datatype xsd:decimal                |
        | :a a s:S; s:note 3 .                                                                | 3 is not a string                                       |
        | :a a s:S; s:day "2026-02-29"^^xsd:date .                                            | 2026-02-29 is not a valid xsd:date                      |
        | :a a s:S; s:place "POINT(1)"^^geo:wktLiteral .                                      | POINT(1) is not a valid geo:wktLiteral                  |
        | :a a s:S; s:crop :Oat .                                                             | https://example.org/Oat is not one of the labels        |
        | :a a s:S; s:crop "Rye" .                                                            | Rye is a literal, not an IRI                            |

    Scenario: Objects are checked in turn, even in a ring
      Given alice has defined:
        """
        {"name": "Plot", "class": {"required_properties": ["neighbour"]}}, {"name": "Farm", "class": {"required_properties": ["neighbour"]}},
        {"name": "neighbour", "property": {"type": "OBJECT", "class": "Plot"}}
        """
      Then checks against "$alice/s/Farm" find:
        | claim                                                                                   | violation                                                              |
        | :f a s:Farm; s:neighbour :a . :a a s:Plot; s:neighbour :b . :b a s:Plot; s:neighbour :a . |                                                                      |
        | :f a s:Farm; s:neighbour :a . :a a s:Plot .                                             | a value is required                                                    |
        | :f a s:Farm; s:neighbour :a .                                                           | https://example.org/a is not an instance of $alice/s/Plot in this graph |

  Rule: Terms count as those above them, and nobody changes the meaning of another's term

    Scenario: Super- and sub-terms of two owners
      Given alice has defined:
        """
        {"name": "depth", "property": {"type": "INTEGER"}}, {"name": "Sample", "class": {"required_properties": ["depth"]}},
        {"name": "Photo", "class": {}}
        """
      And bob has defined:
        """
        {"name": "coreDepth", "property": {"type": "INTEGER", "super_properties": ["$alice/s/depth"]}},
        {"name": "Core", "class": {"super_classes": ["$alice/s/Sample"], "sub_classes": ["$alice/s/Photo"]}}
        """
      Then checks against "$alice/s/Sample" find:
        | claim                                      | violation                                    |
        | :a a b:Core; b:coreDepth 1 .               |                                              |
        | :a a b:Core; b:coreDepth 1; s:depth 1 .    |                                              |
        | :a a b:Core; b:coreDepth 1; s:depth 2 .    | one value is allowed, and there are 2        |
        | :a a s:Photo; s:depth 1 .                  | the graph has no instance of $alice/s/Sample |
      And checks against "$bob/s/Core" find:
        | claim                     | violation           |
        | :a a s:Photo; s:depth 1 . |                     |
        | :a a b:Core .             | a value is required |
      And checks against "$alice/s/Photo" find:
        | claim          | violation |
        | :a a s:Photo . |           |
