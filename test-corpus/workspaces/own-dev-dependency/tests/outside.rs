selfish::suite!(from_own_library);
