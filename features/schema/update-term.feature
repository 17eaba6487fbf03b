@spec:schema#update-a-term
Feature: Update a term

  Background:
    Given alice has defined:
      """
      {"name": "depth", "property": {"type": "INTEGER"}}, {"name": "note", "property": {"type": "STRING"}},
      {"name": "Sample", "class": {"required_properties": ["depth"]},
        "labels": [{"text": "Sampel", "language": "en"}, {"text": "Monster", "language": "nl"}, {"text": "Probe", "language": "de"}]}
      """

  Rule: The owner adds optional properties and changes texts

    Scenario: One text is replaced, one removed and one kept
      When alice sends "weft.schema.v1.MsgUpdateTerm":
        """
        {"signers": ["$alice"], "owner": "$alice", "name": "Sample", "add_optional_properties": ["note"],
          "labels": [{"text": "Sample", "language": "en"}, {"language": "nl"}], "comments": [{"text": "Of soil"}]}
        """
      Then the transaction emits "schema_update" with:
        | uri | $alice/s/Sample |
      When "weft.schema.v1.Query/Term" is queried with '{"id": "$alice/s/Sample"}'
      Then the answer has:
        """
        {"term": {"definition": {"labels": [{"text": "Sample"}, {"text": "Probe"}], "comments": [{"text": "Of soil"}],
          "class": {"required_properties": ["$alice/s/depth"], "optional_properties": ["$alice/s/note"]}}}}
        """

  Rule: Nothing else changes, and nobody else changes it

    Scenario: A required property cannot become optional, and only a class has properties
      Given a "weft.schema.v1.MsgUpdateTerm" message to vary:
        """
        {"signers": ["$alice"], "owner": "$alice", "name": "Sample", "add_optional_properties": ["depth"]}
        """
      Then each of these variations of alice's message fails with "schema/2":
        | fields | reason                     |
        |        | both required and optional |
      And each of these variations of alice's message fails with "schema/5":
        | fields         | reason      |
        | "name": "note" | not a class |

    Scenario: Someone else tries
      When bob sends "weft.schema.v1.MsgUpdateTerm":
        """
        {"signers": ["$bob"], "owner": "$alice", "name": "Sample", "labels": [{"text": "Mine"}]}
        """
      Then the transaction fails with "group/13"
