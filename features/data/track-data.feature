@spec:data#track-data
Feature: Track data

  Background:
    Given file is the hash of "a large file"

  Rule: The algorithm is BLAKE2b-256 or SHA-256

    @spec:data#records-and-anchors
    Scenario: One hash under two algorithms makes two records
      When alice sends "weft.data.v1.MsgTrackData":
        """
        {"signer": "$alice", "hash": "$fileBase64", "algorithm": "HASH_ALGORITHM_SHA256"}
        """
      Then the response's URI is that of file under "dt"
      When bob sends "weft.data.v1.MsgTrackData":
        """
        {"signer": "$bob", "hash": "$fileBase64", "algorithm": "HASH_ALGORITHM_BLAKE2B_256"}
        """
      Then the response's URI is that of file under "dt"
      And the response's "uri" is remembered as second
      When "weft.data.v1.Query/Record" is queried with '{"id": "$file"}'
      Then the answer has:
        """
        {"records": [{"algorithm": "HASH_ALGORITHM_BLAKE2B_256", "signer": "$bob"},
          {"algorithm": "HASH_ALGORITHM_SHA256", "signer": "$alice"}]}
        """
      When "weft.data.v1.Query/Anchors" is queried with '{"id": "$second"}'
      Then the answer has '{"anchors": [{"signer": "$bob"}]}'

    Scenario: No algorithm
      When alice sends "weft.data.v1.MsgTrackData":
        """
        {"signer": "$alice", "hash": "$fileBase64"}
        """
      Then the transaction fails with "data/8"

  @spec:data#records-and-anchors
  Rule: The first anchoring is never overwritten

    Scenario: A second signer is added beside the first
      Given alice has sent "weft.data.v1.MsgTrackData":
        """
        {"signer": "$alice", "hash": "$fileBase64", "algorithm": "HASH_ALGORITHM_SHA256", "urls": ["https://example.org/a"]}
        """
      And the response's "uri" is remembered as first
      When bob sends "weft.data.v1.MsgTrackData":
        """
        {"signer": "$bob", "hash": "$fileBase64", "algorithm": "HASH_ALGORITHM_SHA256", "urls": ["https://example.org/b"]}
        """
      Then the transaction emits "data" with:
        | uri    | $first |
        | signer | $bob   |
        | first  | false  |
      When "weft.data.v1.Query/Record" is queried with '{"id": "$file"}'
      Then the answer has '{"records": [{"uri": "$first", "signer": "$alice"}]}'
      When "weft.data.v1.Query/Anchors" is queried with '{"id": "$first"}'
      Then the answer has:
        """
        {"anchors": [{"signer": "$alice", "urls": ["https://example.org/a"]}, {"signer": "$bob", "urls": ["https://example.org/b"]}]}
        """
