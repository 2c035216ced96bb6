"""Files and folders: settings, dictionaries, finding and decoding documents, baselines."""
