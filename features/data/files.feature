@spec:data#reading-files
Feature: Hash and verify files

  Rule: The command line prints the hash that the chain records

    Scenario: A graph is stored from N-Triples and verified from JSON-LD
      Given alice has stored the graph claim:
        """
        <https://example.org/field> <https://example.org/note> "Dry"@en .
        """
      And a file named "claim.jsonld":
        """
        {"@context": {"@vocab": "https://example.org/", "@language": "EN"}, "@id": "https://example.org/field", "note": "Dry"}
        """
      When "weft data hash claim.jsonld" is run
      Then the command prints "$claim"
      When "weft data verify claim.jsonld --output json" is run
      Then the command prints JSON that has:
        """
        {"records": [{"uri": "$claimUri"}]}
        """

    Scenario: A graph with a blank node can only be tracked, as a dataset
      Given a running node
      And a file named "plots.ttl":
        """
        <https://example.org/field> <https://example.org/plot> [ <https://example.org/hectares> 2 ] .
        """
      When "weft tx data store-graph plots.ttl --from alice --yes" is run
      Then the command fails with one line that contains "blank node"
      When "weft tx data track-dataset plots.ttl --url https://example.org/plots.ttl --from alice --yes" is run
      And "weft data verify plots.ttl" is run
      Then the command prints "DATA_KIND_DATASET"

    Scenario: A file that needs more than the usual gas is stored without a flag
      Given a running node
      And a file named "notes.txt" of 20000 bytes
      When "weft tx data store-raw notes.txt --from alice --yes" is run
      Then the command succeeds
      And the command prints "uri: xrn://"

    Scenario: A file that was tracked by a SHA-256 made elsewhere is found
      Given a running node
      And a file named "note.txt":
        """
        hello
        """
      When "weft tx data track-data --algorithm sha256 --hash 5891b5b522d5df086d0ff0b110fbd9d21bb4fc7163af34d08286a2e846f6be03 --from alice --yes" is run
      And "weft data verify note.txt" is run
      Then the command prints "HASH_ALGORITHM_SHA256"
