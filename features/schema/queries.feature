@spec:schema#queries @spec:schema#identifiers
Feature: Query terms

  Rule: Terms are found by id, URI and owner

    Scenario: Two owners use one name
      Given alice has defined:
        """
        {"name": "Rye", "label": {}}
        """
      And bob has defined:
        """
        {"name": "Rye", "label": {}}
        """
      Then REST answers "/weft/schema/v1/term/$bob/s/Rye" with:
        """
        {"term": {"id": 2, "owner": "$bob"}}
        """
      When "weft.schema.v1.Query/Terms" is queried with '{"owner": "$alice"}'
      Then the answer has '{"terms": [{"id": 1}]}'
      When "weft.schema.v1.Query/Term" is queried with '{"id": "3"}'
      Then the query fails with "sdk/22"
      And the query's log contains "no such term"
