@spec:schema#define-terms
Feature: Define terms

  Rule: Terms get counted ids, and may refer to each other

    Scenario: A class, its property and a label in one message, signed as amino JSON
      Given the next transaction has:
        | amino | true |
      When alice defines:
        """
        {"name": "Field", "labels": [{"text": "Akker", "language": "NL"}], "class": {"required_properties": ["crop"]}},
        {"name": "crop", "property": {"type": "ENUM", "enum_labels": ["Rye"]}},
        {"name": "Rye", "label": {}}
        """
      Then the response has:
        """
        {"ids": [1, 2, 3], "uris": ["$alice/s/Field", "$alice/s/crop", "$alice/s/Rye"]}
        """
      And the transaction emits "schema" with:
        | id   | 2        |
        | kind | property |
      When bob defines:
        """
        {"name": "Field", "class": {"super_classes": ["$alice/s/Field"], "optional_properties": ["2"]}}
        """
      And "weft.schema.v1.Query/Term" is queried with '{"id": "4"}'
      Then the answer has:
        """
        {"term": {"uri": "$bob/s/Field", "ancestors": ["$alice/s/Field"],
          "definition": {"class": {"optional_properties": ["$alice/s/crop"]}}}}
        """

  Rule: The signers must authorize the owner

    Scenario: A group needs its threshold
      Given carol and dave have formed the group lab, which needs both
      When carol sends "weft.schema.v1.MsgDefine":
        """
        {"signers": ["$carol"], "owner": "$lab", "definitions": [{"name": "Rye", "label": {}}]}
        """
      Then the transaction fails with "group/13"
      When carol and dave send "weft.schema.v1.MsgDefine":
        """
        {"signers": ["$carol", "$dave"], "owner": "$lab", "definitions": [{"name": "Rye", "label": {}}]}
        """
      Then the response has:
        """
        {"uris": ["$lab/s/Rye"]}
        """

  Rule: A definition must make sense

    Background:
      Given alice has defined:
        """
        {"name": "Rye", "label": {}}, {"name": "Field", "class": {}}, {"name": "depth", "property": {"type": "INTEGER"}}
        """

    Scenario: Bad names, kinds and texts
      Then each of these definitions from alice fails with "schema/2":
        | definitions                                                                | reason                 |
        |                                                                            | 1 to 256 definitions   |
        | {"name": "a> <b", "label": {}}                                             | a name is a letter     |
        | {"name": "x"}                                                              | exactly one of         |
        | {"name": "x", "label": {}, "class": {}}                                    | exactly one of         |
        | {"name": "x", "label": {}, "labels": [{"text": "a"}, {"text": "b"}]}       | two texts              |
        | {"name": "x", "label": {}, "labels": [{"text": "a", "language": "en_GB"}]} | not well-formed        |
        | {"name": "x", "label": {}, "comments": [{"text": "\u0000"}]}               | may not hold U+0000    |

    Scenario: Bad properties
      Then each of these definitions from alice fails with "schema/2":
        | definitions                                                                               | reason                |
        | {"name": "x", "property": {}}                                                             | needs a type          |
        | {"name": "x", "property": {"type": "ENUM"}}                                               | at least one label    |
        | {"name": "x", "property": {"type": "STRING", "class": "Field"}}                           | only an object        |
        | {"name": "x", "property": {"type": "STRING", "integer_min": "0"}}                         | has integer bounds    |
        | {"name": "x", "property": {"type": "INTEGER", "double_min": "0"}}                         | has double bounds     |
        | {"name": "x", "property": {"type": "INTEGER", "integer_max": "1.5"}}                      | 1 to 78 digits        |
        | {"name": "x", "property": {"type": "DOUBLE", "double_max": "NaN"}}                        | a finite number       |
        | {"name": "x", "property": {"type": "INTEGER", "integer_min": "10", "integer_max": "9"}}   | is above the maximum  |
        | {"name": "x", "property": {"type": "STRING", "super_properties": ["depth"]}}              | has another type      |

    Scenario: Bad classes
      Then each of these definitions from alice fails with "schema/2":
        | definitions                                                                                  | reason                     |
        | {"name": "X", "class": {"required_properties": ["depth", "3"]}}                              | listed twice               |
        | {"name": "X", "class": {"required_properties": ["depth"], "optional_properties": ["depth"]}} | both required and optional |
        | {"name": "X", "class": {"super_classes": ["X"]}}                                             | must be defined before     |
        | {"name": "X", "class": {"super_classes": ["Field"], "sub_classes": ["Field"]}}               | both above and below       |

    Scenario: Names that are taken, unknown, or of another kind
      Then each of these definitions from alice fails with "schema/3":
        | definitions                                            | reason  |
        | {"name": "Rye", "class": {}}                           | "Rye"   |
        | {"name": "Oat", "label": {}}, {"name": "Oat", "label": {}} | "Oat" |
      And each of these definitions from alice fails with "schema/4":
        | definitions                                                | reason  |
        | {"name": "X", "class": {"required_properties": ["width"]}} | "width" |
      And each of these definitions from alice fails with "schema/5":
        | definitions                                        | reason                  |
        | {"name": "X", "class": {"super_classes": ["Rye"]}} | is a label, not a class |
      When "weft.schema.v1.Query/Terms" is queried
      Then the answer has '{"pagination": {"total": 3}}'
