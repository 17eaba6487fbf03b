@spec:data#track-a-dataset
Feature: Track a dataset

  Background:
    Given dataset is the hash of "some canonical N-Quads"

  Rule: The hash is anchored with its URLs

    Scenario: A dataset with two URLs
      When alice sends "weft.data.v1.MsgTrackDataset":
        """
        {"signer": "$alice", "hash": "$datasetBase64", "urls": ["https://example.org/soil.nq", "ipfs://soil"]}
        """
      Then the response's URI is that of dataset under "ds"
      When "weft.data.v1.Query/Anchors" is queried with '{"id": "$dataset"}'
      Then the answer has '{"anchors": [{"signer": "$alice", "urls": ["https://example.org/soil.nq", "ipfs://soil"]}]}'

  Rule: A hash has 32 bytes, and URLs are few, absolute and distinct

    Scenario: Bad hashes and URLs
      Given a "weft.data.v1.MsgTrackDataset" message to vary:
        """
        {"signer": "$alice", "hash": "$datasetBase64"}
        """
      Then each of these variations of alice's message fails with "data/6":
        | fields         | reason          |
        | "hash": ""     | 32 bytes, not 0 |
        | "hash": "AAAA" | 32 bytes, not 3 |
      And each of these variations of alice's message fails with "data/7":
        | fields                                                                 | reason              |
        | "urls": ["soil.nq"]                                                    | is relative         |
        | "urls": ["https://example.org/a\u0000"]                                | holds the character |
        | "urls": ["a:1", "a:1"]                                                 | is given twice      |
        | "urls": ["a:1", "a:2", "a:3", "a:4", "a:5", "a:6", "a:7", "a:8", "a:9"] | 8 URLs at most      |
